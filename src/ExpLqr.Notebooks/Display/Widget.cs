namespace ExpLqr.Notebooks;

/// <summary>
/// Something that runs in the reader's page. A notebook shows it live, and <c>--refresh</c> saves a picture of it.
/// </summary>
internal interface IWidget
{
    /// <summary>
    /// HTML that holds its own style and script. It sets <see cref="Widget.ReadyAttribute"/> once it is drawn.
    /// </summary>
    string ToHtml();
}

/// <summary>What a widget and the page that takes its picture agree on.</summary>
internal static class Widget
{
    /// <summary>The wrapper round each widget has this attribute.</summary>
    public const string Attribute = "data-explqr-widget";

    /// <summary>A widget sets this on any of its elements after its first full drawing.</summary>
    public const string ReadyAttribute = "data-ready";

    /// <summary>
    /// The root of the page has this while a picture is taken. The widget must then hold still, and look the same each
    /// time.
    /// </summary>
    public const string StillAttribute = "data-explqr-still";

    private const string Start = $"<div {Attribute}>";

    public static IEnumerable<Type> Types =>
        typeof(IWidget).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(IWidget)));

    public static string Html(IWidget widget) => $"{Start}{widget.ToHtml()}</div>";

    public static bool Is(string html) => html.StartsWith(Start, StringComparison.Ordinal);
}
