using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Evaluates ordinary arithmetic by MATLAB's rules. From the loosest to the tightest: sums, products, signs, and then
/// powers and transposes. Anything else is refused, and so is the little on which MATLAB and Octave disagree.
/// </summary>
/// <param name="named">The value of a variable; null if there is none of that name.</param>
internal sealed partial class MatlabExpression(Func<string, Matrix<double>?> named)
{
    /// <summary>
    /// Stands for <c>...</c> and the line end after it. It is a space, except straight after a sign in brackets.
    /// </summary>
    public const char Continuation = '\v';

    private const int MaxDepth = 32;

    /// <summary>
    /// The entries that all expressions together may make, which bounds the time and the memory that a script takes.
    /// </summary>
    private const long MaxEntries = 10_000_000;

    private string _text = "";
    private int _at;
    private int _depth;
    private long _entries;

    /// <summary>
    /// Whether the innermost enclosure is a bracket, where a space may part two entries and a line end two rows.
    /// </summary>
    private bool _inBrackets;

    public bool IsSpent => _entries > MaxEntries;

    private char Next => At(_at);

    public Matrix<double> Evaluate(string text) => Whole(text, Sum);

    /// <summary>A copy of a matrix with one entry set. The index is text such as <c>(1, 2)</c>.</summary>
    public Matrix<double> WithEntry(Matrix<double> matrix, string index, string value) =>
        Counted(
            MatlabBlocks.WithEntry(
                matrix,
                Whole(index, () => Takes("(") ? Arguments() : throw Unfollowed()),
                Evaluate(value)
            )
        );

    private T Whole<T>(string text, Func<T> parse)
    {
        (_text, _at, _depth, _inBrackets) = (text, 0, 0, false);
        T result = parse();
        _at = AfterSpaces();
        return _at == _text.Length ? result : throw Unfollowed();
    }

    private Matrix<double> Sum()
    {
        Matrix<double> value = Product();
        while (!SignStartsEntry() && TakesSign() is { } sign)
        {
            value = Counted(MatlabOperators.Apply(sign, value, Product()));
        }

        return value;
    }

    private Matrix<double> Product()
    {
        Matrix<double> value = Signed(Power);
        while (TakesOneOf("*", "/", ".*", "./") is { } symbol)
        {
            value = Counted(MatlabOperators.Apply(symbol, value, Signed(Power)));
        }

        return value;
    }

    private Matrix<double> Signed(Func<Matrix<double>> operand)
    {
        bool isNegated = false;
        while (TakesSign() is { } sign)
        {
            isNegated ^= sign == "-";
        }

        return isNegated ? Counted(-operand()) : operand();
    }

    private Matrix<double> Power()
    {
        Matrix<double> value = Primary();
        bool hadSignedExponent = false;
        while ((TakesAttached("'") || TakesAttached(".'") ? "'" : TakesOneOf("^", ".^")) is { } symbol)
        {
            Require.That(
                !hadSignedExponent,
                "After an exponent with a sign, the order of what follows is in doubt. Add parentheses."
            );
            hadSignedExponent = symbol != "'" && At(AfterSpaces()) is '+' or '-';
            value = Counted(symbol == "'" ? value.Transpose() : MatlabOperators.Apply(symbol, value, Signed(Primary)));
        }

        return value;
    }

    private Matrix<double> Primary()
    {
        if (Takes("("))
        {
            return Arguments() is [var only]
                ? only
                : throw new InvalidInputException("A list needs brackets, not parentheses.");
        }

        if (Takes("["))
        {
            return Enclosed(inBrackets: true, Rows);
        }

        _at = AfterSpaces();
        Match token = NameOrNumber().Match(_text, _at);
        _at += token.Success ? token.Length : throw Unfollowed();
        if (!token.Groups["name"].Success)
        {
            return Counted(
                MatlabBlocks.Scalar(NumberText.Value(token.Value) ?? throw NumberText.Refusal("A number", token.Value))
            );
        }

        if (named(token.Value) is { } variable)
        {
            return TakesAttached("(") ? MatlabBlocks.Entry(variable, Arguments()) : variable;
        }

        MatlabFunctions.Function function = MatlabFunctions.Named(token.Value);
        return Counted(function(TakesAttached("(") ? Arguments() : []));
    }

    /// <summary>What stands between an opening parenthesis, which has been taken, and its partner.</summary>
    private List<Matrix<double>> Arguments() => Enclosed(inBrackets: false, () =>
        {
            List<Matrix<double>> arguments = [Sum()];
            while (arguments.Count < Require.MaxDimension && Takes(","))
            {
                arguments.Add(Sum());
            }

            return Takes(")") ? arguments : throw Unfollowed();
        });

    /// <summary>What stands between an opening bracket, which has been taken, and its partner.</summary>
    private Matrix<double> Rows()
    {
        List<Matrix<double>> rows = [];
        while (!Takes("]"))
        {
            if (TakesOneOf(";", "\n") is null)
            {
                rows.Add(Row());
                Require.Size(rows.Count, 1, "The matrix");
            }
        }

        return Counted(MatlabBlocks.Stacked(rows));
    }

    private Matrix<double> Row()
    {
        int start = AfterSpaces();
        List<Matrix<double>> blocks = [];
        do
        {
            blocks.Add(Sum());
            Require.Size(1, blocks.Count, "The row");
        } while ((Takes(",") || AfterSpaces() > _at) && At(AfterSpaces()) is not (']' or ';' or '\n'));

        if (At(AfterSpaces()) is not (']' or ';' or '\n'))
        {
            throw Unfollowed();
        }

        ReadOnlySpan<char> row = _text.AsSpan(start, _at - start);
        Require.That(
            !PythonRows().IsMatch(row) || blocks.Count == 1,
            "[[…], […]] is one row in MATLAB, and several in Python. "
                + "Part rows by a semicolon, and blocks in a row by a space."
        );
        if (!row.ContainsAny('(', '['))
        {
            NumberText.RequireNoDecimalCommas(row, "A row");
        }

        return Counted(MatlabBlocks.SideBySide(blocks));
    }

    private T Enclosed<T>(bool inBrackets, Func<T> parse)
    {
        Require.That(++_depth <= MaxDepth, "The parentheses or brackets are nested too deeply.");
        (bool outside, _inBrackets) = (_inBrackets, inBrackets);
        T result = parse();
        (_inBrackets, _depth) = (outside, _depth - 1);
        return result;
    }

    /// <summary>In brackets, <c>a -b</c> is two entries, while <c>a - b</c> and <c>a-b</c> are one.</summary>
    private bool SignStartsEntry()
    {
        int sign = AfterSpaces();
        bool isSpacedSign = _inBrackets && sign > _at && At(sign) is '+' or '-';
        Require.That(
            !isSpacedSign || At(sign + 1) != Continuation,
            "In brackets, a sign straight before ... may start an entry. Put a space after it."
        );
        return isSpacedSign && At(sign + 1) is not (' ' or '\t');
    }

    /// <summary>Octave reads ++ and -- as operators that change a variable.</summary>
    private string? TakesSign() =>
        TakesOneOf("+", "-") is not { } sign ? null
        : Next == sign[0] ? throw Unfollowed()
        : sign;

    private string? TakesOneOf(params string[] symbols) => Array.Find(symbols, Takes);

    /// <summary>
    /// A transpose or an index belongs to the value before it, unless a space in brackets parts them.
    /// </summary>
    private bool TakesAttached(string symbol) => !(_inBrackets && AfterSpaces() > _at) && Takes(symbol);

    private bool Takes(string symbol)
    {
        int start = AfterSpaces();
        bool found = _text.AsSpan(start).StartsWith(symbol);
        _at = found ? start + symbol.Length : _at;
        return found;
    }

    private int AfterSpaces()
    {
        int end = _at;
        while (char.IsWhiteSpace(At(end)) && !(_inBrackets && At(end) == '\n'))
        {
            end++;
        }

        return end;
    }

    private char At(int index) => index < _text.Length ? _text[index] : '\0';

    private Matrix<double> Counted(Matrix<double> value)
    {
        _entries += value.RowCount * value.ColumnCount;
        Require.That(!IsSpent, "The text makes too many large matrices.");
        Require.That(value.IsFinite(), "A result is infinite, complex or not a number.");
        return value;
    }

    private InvalidInputException Unfollowed() =>
        new(
            AfterSpaces() == _text.Length
                ? "The expression is not complete."
                : $"{TextFile.Quote(_text[AfterSpaces()..])} is more than ordinary arithmetic."
        );

    [GeneratedRegex(@"\G(?:(?<name>[A-Za-z]\w*)|(?:[0-9]+(?:\.(?![*/^'])[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")]
    private static partial Regex NameOrNumber();

    [GeneratedRegex(@"\A(?>\[[^\[\];\n]*\]\s*(?:,\s*|\z))+\z")]
    private static partial Regex PythonRows();
}
