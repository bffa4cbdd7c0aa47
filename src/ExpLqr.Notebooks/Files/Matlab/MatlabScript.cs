using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// The matrices that a MATLAB script builds by ordinary arithmetic. Nothing is executed. A statement that may change a
/// name in any other way leaves that name in doubt, and a name in doubt is refused, by that line, if it is needed.
/// </summary>
internal sealed partial class MatlabScript
{
    public const string Advice =
        "Run the script in MATLAB or Octave, type save('model.mat', '-v7'), and give that file.";

    private static readonly string[] Openers =
    [
        "if",
        "for",
        "parfor",
        "while",
        "switch",
        "try",
        "do",
        "unwind_protect",
        "spmd",
        "arguments",
    ];

    private static readonly string[] Closers =
    [
        "end",
        "endif",
        "endfor",
        "endparfor",
        "endwhile",
        "endswitch",
        "end_try_catch",
        "until",
        "end_unwind_protect",
        "endfunction",
    ];

    /// <summary>Words that stand alone and change no variable. Any other may be the name of a script.</summary>
    private static readonly string[] Harmless =
    [
        "else",
        "otherwise",
        "catch",
        "break",
        "continue",
        "ans",
        "clc",
        "clf",
        "cla",
        "close",
        "figure",
        "grid",
        "hold",
        "legend",
        "box",
        "axis",
        "colorbar",
        "drawnow",
        "shg",
        "format",
        "tic",
        "toc",
        "pause",
        "who",
        "whos",
        "home",
        "pwd",
        "beep",
        "simulink",
    ];

    private readonly Dictionary<string, Value> _values = [];
    private readonly Stack<string> _blocks = [];
    private readonly MatlabExpression _expression;

    /// <summary>The script's own functions and their parameters, which hide anything else of their names.</summary>
    private readonly HashSet<string> _foreignNames;
    private int _functions;
    private bool _mayHaveReturned;

    /// <summary>The last line that may have changed any variable. What was assigned above it is in doubt.</summary>
    private Value? _upheaval;
    private int _statement;

    private MatlabScript(IEnumerable<string> statements)
    {
        _expression = new(Lookup);
        _foreignNames =
        [
            .. statements
                .Where(statement => FirstWord().Match(statement).Value == "function")
                .SelectMany(header =>
                    TargetToken().Matches(header[(header.IndexOf('=', StringComparison.Ordinal) + 1)..])
                )
                .Select(token => token.Value),
        ];
    }

    /// <summary>Whether text that is not named .m has a line such as <c>K = [1 2];</c>.</summary>
    public static bool AssignsMatrix(string text) => MatrixAssignment().IsMatch(text);

    /// <summary>Null if the text assigns nothing, or has rows of bare numbers, as a table under a title does.</summary>
    public static Contents? TryRead(string text, Action<string> note)
    {
        var splitter = new MatlabStatements(text);
        List<(int Line, string Text)> statements = splitter.Split();

        // Octave's scripts start with "1;" to tell them from function files.
        if (
            !statements.Exists(statement => statement.Text.Contains('=', StringComparison.Ordinal))
            || statements.Skip(1).Any(statement => BareNumbers().IsMatch(statement.Text))
        )
        {
            return null;
        }

        Require.That(splitter.Unclosed is null, $"line {splitter.Unclosed}: a bracket is not closed.");
        var script = new MatlabScript(statements.Select(statement => statement.Text));
        bool isFunctionFile = FirstWord().Match(statements[0].Text).Value == "function";
        foreach ((int line, string statement) in statements.Skip(isFunctionFile ? 1 : 0))
        {
            if (statement == "return" && script._blocks.Count == 0)
            {
                break;
            }

            script.Follow(line, statement);
            Require.That(
                !script._expression.IsSpent,
                $"line {line}: the script makes too many large matrices. {Advice}"
            );
        }

        Match call = statements
            .Select(statement => ContinuousDesign().Match(statement.Text))
            .FirstOrDefault(match => match.Success, Match.Empty);
        return new([
            .. script._values.Keys.Select(name => new Variable(name, () => script.Current(name).Final(name, note))),
        ])
        {
            Advice = Advice,
            SignOfContinuousTime = call.Success ? $"the script calls {call.Value}" : null,
        };
    }

    /// <summary>
    /// The names that a statement assigns to, in whole or in part: those outside parentheses, left of an =.
    /// </summary>
    private static IEnumerable<string> Targets(string statement)
    {
        var names = new List<string>();
        int depth = 0;
        foreach (Match token in TargetToken().Matches(statement))
        {
            depth += token.Value switch
            {
                "(" or "{" => 1,
                ")" or "}" => -1,
                _ => 0,
            };
            if (
                token.Groups["assigns"].Success && (depth == 0 || statement.StartsWith("for", StringComparison.Ordinal))
            )
            {
                foreach (string name in names)
                {
                    yield return name;
                }

                names.Clear();
            }
            else if (
                token.Groups["name"].Success && (depth == 0 || statement.StartsWith("for", StringComparison.Ordinal))
            )
            {
                names.Add(token.Value);
            }
        }
    }

    private Matrix<double>? Lookup(string name) =>
        _values.ContainsKey(name) ? Current(name).Known(name)
        : _foreignNames.Contains(name)
            ? throw new InvalidInputException(
                $"{TextFile.Quote(name)} is one of the file's own functions or parameters."
            )
        : null;

    private Value Current(string name) =>
        _upheaval is { } upheaval && upheaval.Statement > _values[name].Statement ? upheaval : _values[name];

    private void Follow(int line, string statement)
    {
        _statement++;
        string word = FirstWord().Match(statement).Value;
        if (word == "function" || Openers.Contains(word))
        {
            _blocks.Push(word);
            _functions += word == "function" ? 1 : 0;
        }
        else if (Closers.Contains(word))
        {
            _functions -= _blocks.TryPop(out string? block) && block == "function" ? 1 : 0;
            return;
        }

        // A function has variables of its own.
        if (_functions > 0)
        {
            return;
        }

        _mayHaveReturned |= word == "return";
        bool certain = _blocks.Count == 0 && !_mayHaveReturned;
        bool isPlainClear = certain && PlainClear().IsMatch(statement);
        if (certain && Assignment().Match(statement) is { Success: true } assignment)
        {
            Assign(
                line,
                assignment.Groups["name"].Value,
                assignment.Groups["index"].Value,
                statement[assignment.Length..]
            );
        }
        else if (isPlainClear)
        {
            Clear(statement.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]);
        }
        else
        {
            string why = certain
                ? $"{TextFile.Quote(statement)} is not a plain assignment."
                : "Whether it runs depends on a condition or a loop.";
            IEnumerable<string> names = word is "global" or "syms" or "persistent"
                ? statement.Split(' ')[1..]
                : Targets(statement);
            foreach (string name in names.Where(name => !Openers.Contains(name)))
            {
                _values[name] = new(_statement, line, null, why);
            }
        }

        bool mayBeScript =
            statement == word
            && word != "return"
            && !Harmless.Contains(word)
            && !Openers.Contains(word)
            && !_values.ContainsKey(word);
        string culprit =
            mayBeScript ? word
            : isPlainClear ? ""
            : ChangesAnything().Match(statement).Value;
        if (culprit.Length > 0)
        {
            _upheaval = new(_statement, line, null, $"{TextFile.Quote(culprit)} may change any variable.");
        }
    }

    private void Assign(int line, string name, string index, string expression)
    {
        Value? earlier = _values.GetValueOrDefault(name);
        if (index.Length == 0 && expression.Trim() == "[]")
        {
            _values.Remove(name);
            return;
        }

        try
        {
            _values[name] =
                index.Length == 0
                    ? new(_statement, line, _expression.Evaluate(expression), EarlierLine: earlier?.Line)
                    : new(_statement, line, _expression.WithEntry(Lookup(name) ?? Unset(name), index, expression));
        }
        catch (InvalidInputException error)
        {
            // Octave lets assignments chain.
            foreach (string target in Targets(expression).Append(name))
            {
                _values[target] = new(_statement, line, null, error.Message);
            }
        }
    }

    /// <summary>Setting an entry makes the matrix, unless a line above may have made it unseen.</summary>
    private Matrix<double> Unset(string name) => _upheaval?.Known(name) ?? MatlabBlocks.Scalar(0);

    private void Clear(string[] names)
    {
        if (names is [] or ["all" or "variables"])
        {
            _values.Clear();
        }

        Array.ForEach(names, name => _values.Remove(name));
    }

    [GeneratedRegex(
        @"^[ \t]*[A-Za-z]\w*[ \t]*=[ \t]*"
            + @"(?:[-+0-9.eE* \t]{0,40}(?:\[|(?:diag|blkdiag|eye|zeros|ones)\()|[-+0-9.eE]+;|\.\.\.)",
        RegexOptions.Multiline
    )]
    private static partial Regex MatrixAssignment();

    // Numbers alone, or several behind a label.
    [GeneratedRegex(@"\A(?:[\w""]+\s+[-+0-9.eE]+\s+)?[-+]?\.?[0-9][-+0-9.eE\s]*\z")]
    private static partial Regex BareNumbers();

    [GeneratedRegex(@"\A[A-Za-z]\w*")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"\A(?<name>[A-Za-z]\w*)\s*(?<index>\([^=]*\))?\s*=(?!=)")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\Aclear(?:vars)?(?: +[A-Za-z]\w*)*\z")]
    private static partial Regex PlainClear();

    [GeneratedRegex(@"(?<name>(?<![\w.])[A-Za-z]\w*)|[=~!<>]=|(?<assigns>=|\+\+\z|--\z)|[(){}]")]
    private static partial Regex TargetToken();

    // As a command, or for the eval family anywhere. With an output, load changes nothing else.
    [GeneratedRegex(
        @"(?:\A|(?<=\A(?:try|else) +))(?:load|run|source|clear|clearvars|uiopen|uiload)\b(?! *=)"
            + @"|(?<![\w.])(?:eval(?:c|in)?|assignin)\b(?! *=)"
    )]
    private static partial Regex ChangesAnything();

    [GeneratedRegex(@"\b(?:c2d|lqrd|i?care|lqr(?= *\( *A *,))\b")]
    private static partial Regex ContinuousDesign();

    /// <summary>What a name holds after a statement: a matrix, or the reason why that is not known.</summary>
    private sealed record Value(
        int Statement,
        int Line,
        Matrix<double>? Matrix,
        string? Doubt = null,
        int? EarlierLine = null
    )
    {
        private const string Depends = "It depends on";

        /// <summary>A doubt that is inherited goes on naming the line where it began.</summary>
        public Matrix<double> Known(string name) =>
            Matrix
            ?? throw new InvalidInputException(
                Doubt!.StartsWith(Depends, StringComparison.Ordinal)
                    ? Doubt
                    : $"{Depends} {TextFile.Quote(name)}, from line {Line}: {Doubt}"
            );

        public Matrix<double> Final(string name, Action<string> note)
        {
            Require.That(
                Matrix is not null,
                $"line {Line} sets or may change {name} in a way that is not followed. {Doubt} {Advice}"
            );
            if (EarlierLine is int earlier)
            {
                note($"{name} is taken from line {Line}, which replaces that of line {earlier}.");
            }

            return Matrix!;
        }
    }
}
