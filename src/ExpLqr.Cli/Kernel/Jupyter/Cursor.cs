namespace ExpLqr.Cli;

/// <summary>
/// A place in a cell. Jupyter counts code points from the start, and .NET Interactive counts lines and UTF-16 units.
/// </summary>
/// <param name="Code">The cell's text.</param>
/// <param name="Language">The name of the .NET Interactive kernel that it is written for.</param>
/// <param name="Offset">An index into the text.</param>
internal sealed record Cursor(string Code, string Language, int Offset)
{
    public int CodePoints => Before.EnumerateRunes().Count();

    public int Line => Before.Count('\n');

    public int Column => Offset - (Before.LastIndexOf('\n') + 1);

    /// <summary>The start of the name that the cursor is in, or at the end of.</summary>
    public Cursor WordStart =>
        Back(Before.Reverse().TakeWhile(each => char.IsLetterOrDigit(each) || each == '_').Count());

    private string Before => Code[..Offset];

    public static Cursor Of(JupyterMessage request) =>
        new(
            request.Code,
            request.Language,
            request
                .Code.EnumerateRunes()
                .Take((int?)request.Content["cursor_pos"] ?? int.MaxValue)
                .Sum(rune => rune.Utf16SequenceLength)
        );

    /// <summary>An earlier column of the same line.</summary>
    public Cursor OnItsLineAt(int column) => Back(Math.Max(Column - column, 0));

    private Cursor Back(int units) => this with { Offset = Offset - units };
}
