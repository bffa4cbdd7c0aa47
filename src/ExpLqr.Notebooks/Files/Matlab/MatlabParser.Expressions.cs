using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.MatlabForm;

namespace ExpLqr.Notebooks;

// The grammar of expressions, from the loosest to the tightest. Where MATLAB and Octave disagree, a node is Other.
internal sealed partial class MatlabParser
{
    /// <summary>Octave lets an assignment stand wherever a value can.</summary>
    private MatlabNode Expression()
    {
        MatlabNode left = Chain(Comparison(), Sum);
        return _scanner.Take(Assigns()) is { } symbol ? Node(Assignment, symbol, left, Nested(Expression)) : left;
    }

    private MatlabNode Chain(Regex symbols, Func<MatlabNode> operand)
    {
        MatlabNode left = operand();
        while (_scanner.Take(symbols) is { } symbol)
        {
            left = Node(Operation, symbol, left, operand());
        }

        return left;
    }

    private MatlabNode Sum()
    {
        MatlabNode left = Product();

        // In brackets, "a -b" is two entries, while "a - b" and "a-b" are one.
        while (!(_scanner.AtNewEntry && _scanner.Sees(SignOfEntry())))
        {
            bool mayStartEntry = _scanner.AtNewEntry && _scanner.Sees(SignBeforeDots());
            if (_scanner.Take(Sign()) is not { } sign)
            {
                break;
            }

            left = mayStartEntry
                ? Node(
                    Other,
                    "In brackets, a sign straight before ... may start an entry. Put a space after it.",
                    left,
                    Product()
                )
                : WithSign(sign, [left, .. _scanner.Sees(ValueEnd()) ? [] : new[] { Product() }]);
        }

        return left;
    }

    private MatlabNode Product() => Chain(Times(), () => Signed(Power));

    private MatlabNode Signed(Func<MatlabNode> operand) =>
        (_scanner.Take(Sign()) ?? _scanner.Take(Not())) is { } sign
            ? WithSign(sign, Nested(() => Signed(operand)))
            : operand();

    /// <summary>Octave reads ++ and -- as operators that change a variable.</summary>
    private MatlabNode WithSign(string sign, params MatlabNode[] operands) =>
        sign.Length == 2 ? Node(Assignment, sign, Node(Row, "", operands)) : Node(Operation, sign, operands);

    private MatlabNode Power()
    {
        MatlabNode left = Indexed(Primary());
        bool hadSignedExponent = false;
        while (((_scanner.AtNewEntry ? null : _scanner.Take(Transpose())) ?? _scanner.Take(Caret())) is { } symbol)
        {
            if (hadSignedExponent)
            {
                left = Node(
                    Other,
                    "After an exponent with a sign, the order of what follows is in doubt. Add parentheses.",
                    left
                );
            }

            bool isPower = symbol.EndsWith('^');
            hadSignedExponent = isPower && _scanner.Sees(Sign());
            left = isPower
                ? Node(Operation, symbol, left, Signed(() => Indexed(Primary())))
                : Indexed(Node(Operation, "'", left));
        }

        return left;
    }

    private MatlabNode Indexed(MatlabNode value)
    {
        while (!_scanner.AtNewEntry && _scanner.Take(Selector()) is { } selector)
        {
            value = selector switch
            {
                "(" => Node(Call, "", [value, .. Arguments()]),
                "{" => Node(Member, selector, [value, .. Rows("}")]),
                ".(" => Node(Member, selector, [value, .. Arguments()]),
                _ => Node(Member, selector[1..], value),
            };
        }

        return value;
    }

    private MatlabNode Primary()
    {
        bool endsBranch = _scanner.Closer is null && _scanner.Sees(BranchEnd());
        return (endsBranch ? null : _scanner.Take(Token())) switch
        {
            null => throw _scanner.Unexpected(),
            "(" => Arguments() is var list && list is [var only]
                ? only
                : Node(Other, "A list needs brackets, not parentheses.", list),
            "[" => Node(MatlabForm.Matrix, "", Rows("]")),
            "{" => Node(Other, "A cell array is no matrix.", Rows("}")),
            "@" => Node(
                Handle,
                "",
                _scanner.Takes("(") ? [.. Arguments(), Nested(Expression)] : [Indexed(Nested(Primary))]
            ),
            (":" or "~" or "end") and var token => Node(Operation, token),
            ['\'' or '"', .. var inside, _] => Node(MatlabForm.String, inside),
            var token => Node(token[0] is '.' or (>= '0' and <= '9') ? Number : Name, token),
        };
    }

    private MatlabNode[] Arguments() => Enclosed(")", items =>
        {
            if (items.Count > 0 && !_scanner.Takes(","))
            {
                throw _scanner.Unexpected();
            }

            items.Add(Expression());
        });

    private MatlabNode[] Rows(string closer) => Enclosed(closer, items =>
        {
            if (_scanner.Take(Terminator()) is null)
            {
                items.Add(Entries());
            }
        });

    private MatlabNode Entries()
    {
        int start = _scanner.Next;
        List<MatlabNode> entries = [];
        do
        {
            entries.Add(Expression());
        } while ((_scanner.Takes(",") || _scanner.AtNewEntry) && !_scanner.Sees(ValueEnd()));

        return _scanner.Sees(ValueEnd()) ? Node(Row, _scanner.Since(start), [.. entries]) : throw _scanner.Unexpected();
    }

    /// <summary>Reads items up to the partner of a bracket that has been taken.</summary>
    private MatlabNode[] Enclosed(string closer, Action<List<MatlabNode>> readMore) =>
        Nested(() =>
        {
            (int line, string? outside) = (_scanner.Line, _scanner.Closer);
            _scanner.Closer = closer;
            List<MatlabNode> items = [];
            while (!_scanner.Takes(closer))
            {
                Require.That(!_scanner.AtEnd, $"line {line}: a bracket is not closed.");
                readMore(items);
            }

            _scanner.Closer = outside;
            return items.ToArray();
        });

    [GeneratedRegex(@"\G(?:\.?[-+*/\\^|&])?=(?!=)")]
    private static partial Regex Assigns();

    // Logic, comparisons and ranges have no value here, so their order among themselves does not matter.
    [GeneratedRegex(@"\G(?:[=~!<>]=|[<>:]|(?:\|\|?|&&?)(?!=))")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"\G(?:\+\+|--|[-+](?!=))")]
    private static partial Regex Sign();

    [GeneratedRegex(@"\G[-+](?![ \t]|\.\.\.)")]
    private static partial Regex SignOfEntry();

    [GeneratedRegex(@"\G[-+]\.\.\.")]
    private static partial Regex SignBeforeDots();

    // Before a comma or a closing bracket, ~ stands for a value that is left out.
    [GeneratedRegex(@"\G[~!](?! *[,)\]])")]
    private static partial Regex Not();

    [GeneratedRegex(@"\G\.?[*/\\](?!=)")]
    private static partial Regex Times();

    [GeneratedRegex(@"\G\.?\^(?!=)")]
    private static partial Regex Caret();

    [GeneratedRegex(@"\G\.?'")]
    private static partial Regex Transpose();

    [GeneratedRegex($@"\G(?:[({{]|\.\(|\.{Identifier})")]
    private static partial Regex Selector();

    [GeneratedRegex(@"\G(?:[;,\n)\]}]|\z)")]
    private static partial Regex ValueEnd();

    [GeneratedRegex(
        $@"\G(?:[(\[{{@:~]|{Identifier}|'(?:[^'\n]|'')*'|""(?:[^""\n]|"""")*"""
            + @"|(?:[0-9]+(?:\.(?![*/\\^']|\.\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\w*)"
    )]
    private static partial Regex Token();
}
