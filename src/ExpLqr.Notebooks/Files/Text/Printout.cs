using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Matrices as MATLAB, Octave and Julia display them: under a name or a size, with a common factor, in blocks of
/// columns. The constants are the grammar, for lines that have been trimmed.
/// </summary>
internal static partial class Printout
{
    private const string End = @"\n(?>\s*)";
    private const string Is = @"[ \t]*(?:=|(?<=\bK0?):)[ \t]*";
    private const string Name = @"(?<name>[A-Za-z]\w*)" + Is;

    // "2×3 Matrix{Float64}:" or "3-element Vector{Float64}:".
    private const string Size = @"(?<rows>[0-9]{1,6})(?:[×x\uFFFD](?<columns>[1-9][0-9]{0,5})|-element)(?: .*)?";

    // "1.0e+03 *", Octave's sentence, or the Live Editor's "10^3 ×", whose exponent may be copied as plain digits.
    private const string Factor =
        @"(?:(?<factor>[0-9.]+e[-+][0-9]+) *\*|Common scaling factor is (?<factor>\S+)|10\^?(?<power>-?[0-9]{1,3}) ×)";

    private const string Columns = "Columns? (?<first>[0-9]{1,6})(?: (?:through|and) (?<last>[0-9]{1,6}))?:?" + End;

    // Julia writes ⋅ for a zero, and f for the e of single precision.
    private const string Row = $@"(?>(?:[-+.0-9⋅eEf]|Inf|NaN|[^\S\n])+{End})";

    private const string Displayed = $@"(?>\s*)(?:{Size}{End})?(?:{Factor}{End})?(?<block>{Columns}{Row}*|{Row}+)*";

    private const string Typed = @"[-+]?\.?[0-9][-+0-9.eE,; \t]*" + End;

    // "K = 1 2" above more rows starts a matrix, but "Ts = 0.01" above them is the title of a table.
    private const string TypedRows =
        $@"(?<name>K\w*|k|[ABQRFL]|[Gg]ain|ans){Is}(?<block>{Typed}(?>[-+.0-9][-+0-9.eE, \t]*;*{End})*)";

    /// <summary>Null unless the text is displays and nothing else.</summary>
    public static Contents? TryRead(string text, Action<string> note)
    {
        text = Ignored().Replace(string.Concat(text.Split('\n').Select(line => NumberText.Plain(line) + '\n')), "");
        bool surely = Marker().IsMatch(text);
        MatchCollection displays = Display().Matches(text);
        int end = displays.Sum(display => display.Length);
        if (surely)
        {
            NumPyText.RequireWhole(text);
            Require.That(
                end == text.Length,
                $"line {text.AsSpan(..end).Count('\n') + 1}: {TextFile.Quote(text[end..].Split('\n')[0])} is no part of a "
                    + "displayed matrix of real numbers. Keep only the display."
            );
        }

        Variable[] matrices =
        [
            .. from display in displays
            where display.Groups["block"].Success
            select new Variable(display.Groups["name"].Value, () => Matrix(display.Groups, note)),
        ];
        return end == text.Length && matrices.Any(matrix => surely || matrix.Name != "") ? new(matrices) : null;
    }

    private static Matrix<double> Matrix(GroupCollection display, Action<string> note)
    {
        Matrix<double> matrix = display["block"].Captures.Aggregate((Matrix<double>?)null, WithBlock)!;
        if (Count(display["rows"]) is int rows)
        {
            int columns = Count(display["columns"]) ?? 1;
            Require.That(
                matrix.Shape == (rows, columns),
                $"The display is headed {rows}x{columns}, but {matrix.RowCount}x{matrix.ColumnCount} entries follow."
            );

            // Julia shows a flat list as a column.
            matrix = display["columns"].Success ? matrix : matrix.Transpose();
        }

        string factor = display["power"].Success ? $"1e{display["power"]}" : display["factor"].Value;
        if (factor == "")
        {
            return matrix;
        }

        note(
            $"Every entry is multiplied by the common factor {factor}. "
                + "Such a display keeps few digits of the small entries."
        );
        return matrix * NumberText.Parse(factor, "The common factor");
    }

    /// <summary>The columns so far, and those of the next block.</summary>
    private static Matrix<double> WithBlock(Matrix<double>? left, Capture block)
    {
        Match heading = Heading().Match(block.Value);
        string rows = JuliaExponent().Replace(block.Value[heading.Length..], "e").Replace('⋅', '0');
        Matrix<double> part = MatrixText.Literal(rows);
        int? first = Count(heading.Groups["first"]);
        int? last = Count(heading.Groups["last"]) ?? first;
        bool followsOn = first == (left?.ColumnCount ?? 0) + 1 && part.RowCount == (left ?? part).RowCount;
        Require.That(
            first is null || (followsOn && last - first + 1 == part.ColumnCount),
            $"The block of columns {first} to {last} is incomplete, or does not follow on from the columns above it."
        );
        return left?.Append(part) ?? part;
    }

    private static int? Count(Group digits) => (int?)NumberText.Value(digits.Value);

    // Each starts where the last ended, and only the first may lack a name.
    [GeneratedRegex($@"\G(?>\s*)(?:{TypedRows}|{Name}(?<block>{Typed})|(?:{Name}|(?<=\A\s*)){Displayed})")]
    private static partial Regex Display();

    // A line that only a display has. Without Julia's colon, "2x3 gain" may be the title of a table.
    [GeneratedRegex($"^(?:{Columns}|{Factor}$|{Size}:$)", RegexOptions.Multiline)]
    private static partial Regex Marker();

    [GeneratedRegex(Columns)]
    private static partial Regex Heading();

    [GeneratedRegex("(?<=[0-9])f")]
    private static partial Regex JuliaExponent();

    // Comments, what was typed at a prompt, and the names of types.
    [GeneratedRegex("^(?:(?:[%#]|>>|julia>|octave:[0-9]+>).*|Diagonal Matrix|single|logical)$", RegexOptions.Multiline)]
    private static partial Regex Ignored();
}
