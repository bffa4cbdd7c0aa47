namespace ExpLqr.Notebooks;

/// <summary>
/// Colours that look like their names. They differ in lightness as well, so that they can be told apart by colour-blind
/// readers and in greyscale. Series take them in this order.
/// </summary>
public enum Hue
{
    /// <summary>Blue.</summary>
    Blue,

    /// <summary>Red.</summary>
    Red,

    /// <summary>Green.</summary>
    Green,

    /// <summary>Purple.</summary>
    Purple,

    /// <summary>Orange.</summary>
    Orange,

    /// <summary>Sky blue.</summary>
    Sky,

    /// <summary>Black.</summary>
    Black,

    /// <summary>Grey, for context.</summary>
    Grey,
}

/// <summary>How a line is drawn.</summary>
public enum Stroke
{
    /// <summary>Unbroken.</summary>
    Solid,

    /// <summary>Dashed.</summary>
    Dashed,

    /// <summary>Dotted.</summary>
    Dotted,

    /// <summary>Thin and pale, for one of many.</summary>
    Faint,

    /// <summary>Thin, with a marker at each point.</summary>
    Marked,
}
