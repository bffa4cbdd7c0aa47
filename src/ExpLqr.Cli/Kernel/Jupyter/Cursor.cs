namespace ExpLqr.Cli;

/// <summary>
/// A place in a cell. Jupyter counts code points from the start, and .NET Interactive counts lines and UTF-16 units.
/// </summary>
/// <param name="Code">The cell's text.</param>
/// <param name="Offset">An index into it.</param>
internal readonly record struct Cursor(string Code, int Offset)
{
    public int CodePoints => Code[..Offset].EnumerateRunes().Count();

    public int Line => Code.AsSpan(0, Offset).Count('\n');

    public int Column => Offset - (Code.AsSpan(0, Offset).LastIndexOf('\n') + 1);

    /// <summary>The start of the name that the cursor is in, or at the end of.</summary>
    public Cursor WordStart =>
        this with
        {
            Offset =
                Offset
                - Code[..Offset]
                    .Reverse()
                    .TakeWhile(character => char.IsLetterOrDigit(character) || character == '_')
                    .Count(),
        };

    public static Cursor Of(JupyterMessage request) =>
        new(
            request.Code,
            request
                .Code.EnumerateRunes()
                .Take((int?)request.Content["cursor_pos"] ?? int.MaxValue)
                .Sum(rune => rune.Utf16SequenceLength)
        );

    /// <summary>An earlier column of the same line.</summary>
    public Cursor OnItsLineAt(int column) => this with { Offset = Offset - Column + Math.Clamp(column, 0, Column) };
}
