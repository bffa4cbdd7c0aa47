namespace ExpLqr.Notebooks;

/// <summary>
/// Sizes in CSS pixels, and colours. A chart is made on white, and a live one changes to <see cref="DarkTwins"/> in a
/// dark page.
/// </summary>
internal sealed record Theme(
    bool IsPrint,
    int Width,
    int PlotHeight,
    double FontSize,
    string FontFamily,
    double LineWidth
)
{
    public const double PixelsPerInch = 96;
    public const double BandOpacity = 0.2;
    public const string Ink = "#222222";
    public const string GridColour = "#e6e6e6";
    public const string RuleColour = "#555555";
    public const string BlankColour = "#cfcfcf";

    private static readonly string[] Colours =
    [
        "#1673d8",
        "#c0111a",
        "#2fa860",
        "#6a1b7a",
        "#f59b14",
        "#86cff7",
        "#000000",
        "#858585",
    ];
    private static readonly string[] DarkColours =
    [
        "#4d9df5",
        "#ff6169",
        "#3cc77c",
        "#cf9be0",
        "#f59b14",
        "#a6defa",
        "#f0f3f7",
        "#969696",
    ];

    /// <summary>Dark enough for pale paths and labels, and darker still means higher.</summary>
    private static readonly string[] DarkMap = ["#3d6b52", "#245c5e", "#1f4663", "#1e2e55", "#171733"];

    private static readonly string[] Symbols =
    [
        "circle",
        "square",
        "diamond",
        "triangle-up",
        "triangle-down",
        "star",
        "pentagon",
        "hexagon",
    ];

    /// <summary>In the order of <see cref="DashIndex"/>.</summary>
    private static readonly string[] Dashes = ["solid", "5px,2px", "1.5px,1.5px", "6px,2px,1.5px,2px"];

    /// <summary>
    /// What a dark page has in place of each colour. A hue goes by its channels, whatever its opacity.
    /// </summary>
    public static Dictionary<string, string> DarkTwins { get; } =
        new[] { "white", Ink, GridColour, RuleColour, BlankColour }
            .Zip(["#1a1e24", "#e6ebf1", "#333b46", "#9ba8b7", "#4d4d4d"])
            .Concat(Scale(pale: true, signed: false).Zip(DarkMap))
            .Concat(Colours.Select(Channels).Zip(DarkColours.Select(Channels)))
            .ToDictionary();

    public static Theme Screen { get; } =
        new(false, 760, 290, 13, "Helvetica, Arial, 'Liberation Sans', sans-serif", 2);

    /// <summary>A phone, or an editor beside another window.</summary>
    public static Theme Narrow { get; } = Screen with { Width = 360, PlotHeight = 250, FontSize = 12 };

    /// <summary>
    /// An IEEE column: 3.5 inches wide, in 8-point Times, with dashes and markers that survive greyscale.
    /// </summary>
    public static Theme Print { get; } =
        new(true, 336, 200, 10.67, "'Times New Roman', 'Liberation Serif', Times, serif", 1.1);

    /// <summary>Whether there is room for two full panels side by side: 5 inches.</summary>
    public bool IsWide => Width >= 5 * PixelsPerInch;

    /// <summary>A generous guess at the mean width of a letter, for layout without a browser.</summary>
    public double LetterWidth => FontSize * (IsPrint ? 0.45 : 0.52);

    /// <summary>
    /// The print theme at another width. The type keeps its size, and the plots grow less in height than in width.
    /// </summary>
    public static Theme PrintAt(double inches)
    {
        int width = (int)Math.Round(inches * PixelsPerInch);
        return Print with
        {
            Width = width,
            PlotHeight = (int)(Print.PlotHeight * Math.Pow((double)width / Print.Width, 0.25)),
        };
    }

    public string Colour(Hue hue, double opacity = 1) =>
        FormattableString.Invariant($"rgba({string.Join(',', Rgb(hue))},{opacity})");

    public string Hex(Hue hue) => Convert.ToHexString(Rgb(hue));

    public static string Symbol(Hue hue) => Symbols[(int)hue];

    /// <summary>The colours of a map. In each of them, darker means larger in size.</summary>
    public static string[] Scale(bool pale, bool signed) =>
        (signed, pale) switch
        {
            (true, _) => ["#2166ac", "#92c5de", "#ffffff", "#f4a582", "#b2182b"],
            (_, true) => ["#ffffe5", "#e3f4c0", "#b4e2c6", "#8ccbd6", "#7fa9d6"],
            _ => ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"],
        };

    /// <summary>
    /// How a line is printed: solid, dashed, dotted or dash-dotted. In greyscale it tells hues apart.
    /// </summary>
    public static int DashIndex(Stroke stroke, Hue hue) =>
        stroke switch
        {
            Stroke.Dashed => 1,
            Stroke.Dotted => 2,
            _ => hue < Hue.Black ? (int)hue % Dashes.Length : 0,
        };

    public string Dash(Stroke stroke, Hue hue) =>
        stroke switch
        {
            _ when IsPrint => Dashes[DashIndex(stroke, hue)],
            Stroke.Dashed => "7px,4px",
            Stroke.Dotted => "2px,3px",
            _ => "solid",
        };

    public static string Channels(string colour) => string.Join(',', Convert.FromHexString(colour[1..]));

    /// <summary>In print the palest colour is darkened, or greyscale would wash it out.</summary>
    private byte[] Rgb(Hue hue)
    {
        double shade = IsPrint && hue == Hue.Sky ? 0.85 : 1;
        return [.. Convert.FromHexString(Colours[(int)hue][1..]).Select(channel => (byte)(shade * channel))];
    }
}
