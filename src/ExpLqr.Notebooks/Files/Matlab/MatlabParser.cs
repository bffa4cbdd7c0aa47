using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.MatlabForm;

namespace ExpLqr.Notebooks;

/// <summary>
/// The grammar of MATLAB's and Octave's statements and blocks. What it does not cover is refused by its line.
/// </summary>
internal sealed partial class MatlabParser(string text)
{
    private const int MaxDepth = 32;
    private const int MaxHeight = 500;
    private const int MaxNodes = 2_000_000;
    private const string Identifier = @"[A-Za-z_][A-Za-z0-9_]*";
    private const string Dividers = "elseif|else|case|otherwise|catch|unwind_protect_cleanup";
    private const string Closers = "until|end(?:if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?";

    private readonly MatlabScanner _scanner = new(text);
    private int _depth;
    private int _loops;
    private int _nodes;

    public MatlabNode[] Script() => Whole(Statements);

    public MatlabNode OneExpression() => Whole(Expression);

    private T Whole<T>(Func<T> parse) => parse() is var result && _scanner.AtEnd ? result : throw _scanner.Unexpected();

    private MatlabNode[] Statements()
    {
        List<MatlabNode> statements = [];
        while (!_scanner.AtEnd && !_scanner.Sees(BranchEnd()))
        {
            if (_scanner.Take(Terminator()) is null)
            {
                statements.Add(AnyStatement());
            }
        }

        return [.. statements];
    }

    private MatlabNode AnyStatement()
    {
        switch (_scanner.Take(Keyword()))
        {
            case null:
                break;
            case "function":
                return Nested(Definition);
            case "break" or "continue" when _loops > 0:
                return Node(Branch, "");
            case "break" or "continue" or "return" or "exit" or "quit":
                return Node(Return, "");
            case ("global" or "persistent" or "syms") and var declaration:
                return Node(Assignment, declaration, Node(Row, "", Words(Name)));
            case var opener:
                return Nested(() => BlockAfter(opener));
        }

        MatlabNode statement = _scanner.Sees(Command())
            ? Node(Statement, "", [Node(Name, _scanner.Take(Word())!), .. Words(MatlabForm.String)])
            : Expression();
        if (!_scanner.AtEnd && !_scanner.Sees(Terminator()) && !_scanner.Sees(BranchEnd()))
        {
            throw _scanner.Unexpected();
        }

        return statement.Form is Statement or Assignment ? statement : Node(Statement, "", statement);
    }

    private MatlabNode Definition()
    {
        MatlabNode header = Expression();
        string name = (header.Form == Assignment ? header.Parts[^1] : header).Head ?? throw _scanner.Unexpected();
        MatlabNode function = Node(Function, name, [header, .. Statements()]);

        // At the end of the file, a function needs no end of its own.
        _scanner.Take(BranchEnd());
        return function;
    }

    private MatlabNode BlockAfter(string opener)
    {
        int line = _scanner.Line;
        int loop = opener is "for" or "parfor" or "while" or "do" ? 1 : 0;
        _loops += loop;
        List<MatlabNode> branches = [];
        string word = opener;
        do
        {
            branches.Add(Node(Branch, word, [.. Header(word), .. Statements()]));
            word = _scanner.Take(BranchEnd())
                ?? throw new InvalidInputException($"line {line}: this {opener} has no end.");
        } while (Dividers.Split('|').Contains(word));

        _loops -= loop;
        return Node(Block, opener, [.. branches, .. Header(word)]);
    }

    /// <summary>What follows a keyword: a condition, a loop's variable, or the name for an error.</summary>
    private MatlabNode[] Header(string keyword) =>
        keyword switch
        {
            "if" or "elseif" or "for" or "parfor" or "while" or "switch" or "case" or "until" =>
            [
                Node(Other, "", Expression()),
            ],
            "catch" when _scanner.Take(LoneName()) is { } error => [Node(Assignment, keyword, Node(Name, error))],
            _ => [],
        };

    /// <summary>The words of a command, as far as the end of its statement.</summary>
    private MatlabNode[] Words(MatlabForm form)
    {
        List<MatlabNode> words = [];
        while (_scanner.Take(Word()) is { } word)
        {
            words.Add(Node(form, word));
        }

        return [.. words];
    }

    private MatlabNode Node(MatlabForm form, string nodeText, params MatlabNode[] parts)
    {
        var node = new MatlabNode(form, nodeText, parts.FirstOrDefault()?.Line ?? _scanner.Line, parts);
        return ++_nodes <= MaxNodes && node.Height <= MaxHeight
            ? node
            : throw new InvalidInputException($"line {_scanner.Line}: the script, or one formula in it, is too long.");
    }

    private T Nested<T>(Func<T> parse)
    {
        Require.That(++_depth <= MaxDepth, $"line {_scanner.Line}: blocks or brackets are nested too deeply.");
        T result = parse();
        _depth--;
        return result;
    }

    [GeneratedRegex(@"\G[;,\n]")]
    private static partial Regex Terminator();

    [GeneratedRegex($@"\G(?:{Dividers}|{Closers})\b")]
    private static partial Regex BranchEnd();

    // A word that only Octave reserves, or that is a function, may be the name of a variable.
    [GeneratedRegex(
        @"\G(?:if|for|parfor|while|switch|try|do|unwind_protect|spmd|function|"
            + @"break|continue|return|exit|quit|global|persistent|syms)\b(?! *=)"
    )]
    private static partial Regex Keyword();

    // A name and a space, before anything but a parenthesis, an assignment, a closing word or a spaced operator.
    [GeneratedRegex($@"\G{Identifier}[ \t]+(?![ \t=({{;,%#\n]|\.\.\.|\+\+|--|[-+*/\\^.|&<>~!:]+[=\s]|(?:{Closers})\b)")]
    private static partial Regex Command();

    [GeneratedRegex($@"\G(?:{Identifier}|'[^'\n]*'|""[^""\n]*""|[^;,\n])")]
    private static partial Regex Word();

    [GeneratedRegex($@"\G(?!(?:{Closers})\b){Identifier}(?=[ \t]*[;,%#\n])")]
    private static partial Regex LoneName();
}
