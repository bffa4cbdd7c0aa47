namespace ExpLqr.Notebooks;

/// <summary>Gives the series of one figure their colours, alike for every writer.</summary>
internal sealed class Palette
{
    private static readonly Hue[] ForOtherMethods = [Hue.Orange, Hue.Red, Hue.Sky];

    private readonly Dictionary<string, Hue> _hues = [];

    /// <summary>
    /// The colours of the methods in one chart. Each follows from its name alone, so that it is the same in every
    /// chart. Where that colour is taken, a method gets one that is free.
    /// </summary>
    public static Hue[] OfMethods(IEnumerable<string> names, params HashSet<Hue> taken)
    {
        Hue[] own =
        [
            .. names.Select(name =>
                OfOurs(name) ?? ForOtherMethods[name.Sum(letter => letter) % ForOtherMethods.Length]
            ),
        ];
        IEnumerable<Hue> spare = Enum.GetValues<Hue>().Except(own);
        return [.. own.Select(hue => spare.Prepend(hue).FirstOrDefault(taken.Add, hue))];
    }

    /// <summary>The layers of a plot in the order in which they are drawn, which has the marks on top.</summary>
    public (Layer Layer, Hue Hue)[] Colour(Plot plot, bool hasField)
    {
        // Blue and green would sink into a map's own colours.
        HashSet<Hue> taken = hasField ? [Hue.Blue, Hue.Green, Hue.Sky] : [];
        taken.UnionWith(plot.Layers.OfType<Series>().Select(series => series.Hue ?? OfOurs(series.Name)).OfType<Hue>());
        return
        [
            .. plot
                .Layers.OrderBy(layer => layer is Series { Shape: Shape.Mark })
                .Select(layer => (layer, layer is Series series ? HueOf(series, taken) : default)),
        ];
    }

    /// <summary>The library's methods, by name. A hue also gives the marker and the dashes.</summary>
    private static Hue? OfOurs(string name) =>
        name switch
        {
            "EXP-LQR" or "EXP-LQR, exact dither" => Hue.Blue,
            "EXP-LQR, paper dither" => Hue.Red,
            "MFPG, one-point" => Hue.Purple,
            "MFPG, two-point" or "frozen gain" => Hue.Green,
            "auto" => Hue.Black,
            _ => null,
        };

    /// <summary>
    /// The colour asked for or the method's own, else the one that this name had before, else the first that the plot
    /// has not used. A named series prefers one that no other name has.
    /// </summary>
    private Hue HueOf(Series series, HashSet<Hue> taken)
    {
        IEnumerable<Hue> free = Enum.GetValues<Hue>().Except(taken);
        Hue fresh = free.OrderBy(hue => series.Name != "" && _hues.ContainsValue(hue)).FirstOrDefault(Hue.Grey);
        Hue hue = series.Hue ?? OfOurs(series.Name) ?? _hues.GetValueOrDefault(series.Name, fresh);
        taken.Add(hue);
        if (series.Name.Length > 0)
        {
            _hues.TryAdd(series.Name, hue);
        }

        return hue;
    }
}
