using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Matrices as MATLAB, Octave and Julia display them: under a name or a size, with a common factor, in blocks of
/// columns.
/// </summary>
internal sealed partial class Printout
{
    private readonly string _name;
    private readonly List<Block> _blocks = [new(null, null)];
    private string? _factor;
    private (int Rows, int Columns)? _size;
    private bool _isFlat;
    private bool _startsBesideName;

    private Printout(string name) => _name = name;

    private bool HasRows => _blocks[^1].Rows.Count > 0;

    /// <summary>Null unless the text is displays and nothing else.</summary>
    public static Contents? TryRead(string text, Action<string> note)
    {
        bool surely = Marker().IsMatch(text);
        if (!surely && !Label().IsMatch(text))
        {
            return null;
        }

        List<Printout> displays = [new("")];
        int number = 0;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            number++;
            string line = NumberText.Plain(raw.ToString());
            if (Ignored().IsMatch(line))
            {
                continue;
            }

            Match label = Label().Match(line);
            if (label.Success)
            {
                displays.Add(new(label.Groups[1].Value));
                line = line[label.Length..].Trim();
            }

            if (displays.Count > Contents.MaxVariables || (line.Length > 0 && !displays[^1].Take(line, label.Success)))
            {
                NumPyText.RequireWhole(surely ? line : "");
                Require.That(
                    !surely,
                    $"line {number}: {TextFile.Quote(line)} is no part of a displayed matrix of real numbers. Keep only the display."
                );
                return null;
            }
        }

        displays.RemoveAll(display => display._blocks is [{ Rows.Count: 0 }] && display._size is null);
        return displays.Count == 0
            ? null
            : new([.. displays.Select(display => new Variable(display._name, shape => display.Matrix(shape, note)))]);
    }

    private static int Count(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Adds a line to this display, if it can be a part of one.</summary>
    private bool Take(string line, bool besideName)
    {
        if (Heading().Match(line) is { Success: true } heading)
        {
            return TakeHeading(heading.Groups);
        }

        // "K = 1 2" above more rows starts a matrix, but "Ts = 0.01" above them is a title.
        if (_startsBesideName && !MatrixName().IsMatch(_name))
        {
            return false;
        }

        _startsBesideName |= besideName;
        line = _size is null ? line : line.Replace('⋅', '0').Replace('f', 'e'); // Julia's zeros, and its single precision.
        bool typed =
            _startsBesideName
            && TypedRow().IsMatch(line)
            && !(HasRows && line.TrimEnd(';').Contains(';', StringComparison.Ordinal));
        if (!typed && !DisplayedRow().IsMatch(line))
        {
            return false;
        }

        _blocks[^1].Rows.Add(line);
        Require.That(
            _blocks[^1].Rows.Count <= Require.MaxDimension,
            $"Too many rows; the limit is {Require.MaxDimension}."
        );
        return true;
    }

    private bool TakeHeading(GroupCollection parts)
    {
        if (parts["first"].Success)
        {
            _blocks.RemoveAll(block => block is { First: null, Rows.Count: 0 });
            _blocks.Add(new(Count(parts["first"]), Count(parts[parts["last"].Success ? "last" : "first"])));
            return _blocks.Count <= Require.MaxDimension;
        }

        if (parts["factor"].Success || parts["power"].Success)
        {
            bool isFirst = _factor is null;
            _factor = parts["factor"].Success ? parts["factor"].Value : $"1e{parts["power"].Value}";
            return isFirst && _blocks is [{ Rows.Count: 0 }];
        }

        _isFlat = !parts["columns"].Success;
        _size = (Count(parts["rows"]), _isFlat ? 1 : Count(parts["columns"]));
        return !HasRows;
    }

    private Matrix<double> Matrix(Expected shape, Action<string> note)
    {
        Matrix<double>? matrix = null;
        foreach (Block block in _blocks)
        {
            Matrix<double> part = MatrixText.Literal(string.Join('\n', block.Rows));
            int next = (matrix?.ColumnCount ?? 0) + 1;
            Require.That(
                (block.First ?? next, block.Last ?? part.ColumnCount) == (next, next + part.ColumnCount - 1)
                    && part.RowCount == (matrix ?? part).RowCount,
                $"The block of columns {block.First} to {block.Last} is incomplete, or does not follow on from the columns above it."
            );
            matrix = matrix?.Append(part) ?? part;
            Require.Size(matrix.RowCount, matrix.ColumnCount, "The matrix");
        }

        (int rows, int columns) = _size ?? (matrix!.RowCount, matrix.ColumnCount);
        Require.That(
            (matrix!.RowCount, matrix.ColumnCount) == (rows, columns),
            $"The display is headed {rows}x{columns}, but {matrix.RowCount}x{matrix.ColumnCount} entries follow."
        );
        if (_factor is not null)
        {
            matrix *= NumberText.Value(_factor) ?? throw NumberText.Refusal("The common factor", _factor);
            note(
                $"Every entry is multiplied by the common factor {_factor}. Such a display keeps few digits of the small entries."
            );
        }

        return shape.Upright(_isFlat ? matrix.Transpose() : matrix);
    }

    // A line that only a display has.
    [GeneratedRegex(
        @"^[ \t]*(?:Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?|1\.0+e[-+][0-9]+ +\*|Common scaling factor is \S+"
            + @"|[0-9]+(?:[×x][0-9]+|-element) .*:)[ \t]*$",
        RegexOptions.Multiline
    )]
    private static partial Regex Marker();

    [GeneratedRegex(
        """
            \A(?: Columns?\ (?<first>[0-9]{1,6}) (?:\ (?:through|and)\ (?<last>[0-9]{1,6}))? :?
                | (?<factor>[0-9.]+e[-+][0-9]+)\ *\* | Common\ scaling\ factor\ is\ (?<factor>\S+)
                | 10\^?(?<power>-?[0-9]{1,3})\ ×   # The Live Editor's factor, whose exponent is copied as plain digits.
                | (?<rows>[0-9]{1,6}) (?:[×x](?<columns>[0-9]{1,6}) | -element) (?:\ .*)? )\z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Heading();

    [GeneratedRegex(@"^[ \t]*([A-Za-z]\w*)[ \t]*(?:=|(?<=\bK0?):)", RegexOptions.Multiline)]
    private static partial Regex Label();

    [GeneratedRegex(@"\A(?:K\w*|k|[ABQRFL]|[Gg]ain|ans)\z")]
    private static partial Regex MatrixName();

    // Blank lines, comments, what was typed at a prompt, and the names of types.
    [GeneratedRegex(@"\A(?:\z|[%#]|>>|julia>|octave:[0-9]+>|(?:Diagonal Matrix|single|logical)\z)")]
    private static partial Regex Ignored();

    [GeneratedRegex(@"\A(?:(?>[-+]?\.?[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?|-?Inf|NaN)(?>\s+|\z))+\z")]
    private static partial Regex DisplayedRow();

    [GeneratedRegex(@"\A[-+]?\.?[0-9](?>[-+0-9.eE,;\s]*)\z")]
    private static partial Regex TypedRow();

    /// <summary>The rows under a heading such as "Columns 1 through 7", or under none.</summary>
    private sealed record Block(int? First, int? Last)
    {
        public List<string> Rows { get; } = [];
    }
}
