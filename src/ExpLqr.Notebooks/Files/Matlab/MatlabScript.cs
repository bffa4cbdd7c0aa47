using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.MatlabForm;

namespace ExpLqr.Notebooks;

/// <summary>
/// Follows a MATLAB script from the top, as far as ordinary arithmetic goes. Nothing is executed and no condition is
/// decided, so whatever a branch or a loop may change is in doubt. A doubt is refused, by its line, if it is needed.
/// </summary>
internal sealed partial class MatlabScript
{
    public const string Advice =
        "Run the script in MATLAB or Octave, name the plant A and B and its weights Q and R, "
        + $"type {MatFile.SaveCall}, and give that file.";

    private const string UnderCondition = "Whether it runs depends on a condition or a loop.";

    private readonly MatlabWorkspace _workspace;
    private readonly MatlabEvaluator _evaluator;
    private readonly List<MatlabDesign> _designs = [];

    /// <summary>The first return that may or may not be taken.</summary>
    private MatlabValue? _return;

    private MatlabScript(MatlabNode file)
    {
        MatlabNode? main = file.Parts is [{ Form: Function } first, ..] ? first : null;
        _workspace = new(file, main);
        _evaluator = new(_workspace.Lookup);
        MatlabNode[] statements = main?.Parts[1..] ?? file.Parts;
        Follow(statements, isInBlock: false);
        foreach (MatlabNode function in file.All().Where(node => node.Form == Function && node != main))
        {
            NoteUnfollowedCalls(function.Parts[1..], "It is inside a function.");
        }
    }

    /// <summary>Whether text that is not named .m has a line such as <c>K = [1 2];</c>.</summary>
    public static bool AssignsMatrix(string text) => MatrixAssignment().IsMatch(text);

    /// <summary>Null if the text has no = or ends in a row of bare numbers, as a table or a display does.</summary>
    public static Contents? TryRead(string text, Action<string> note)
    {
        if (!(text.Contains('=') || text.Contains("lqr")) || EndsInNumbers().IsMatch(text))
        {
            return null;
        }

        var file = new MatlabNode(Branch, "", 1, new MatlabParser(text).Script());
        var script = new MatlabScript(file);
        MatlabNode? sampling = file.All()
            .FirstOrDefault(node => node is { Form: Name, Text: "c2d" or "care" or "icare" });
        var contents = new Contents([
            .. script._workspace.Names.Select(name => new Variable(name, () => script.Final(name, note))),
        ])
        {
            Advice = Advice,
            SignOfContinuousTime = sampling is null ? null : $"the script calls {sampling.Text}",
        };
        return script._designs is []
            ? contents
            : contents with
            {
                CalledProblem = supplied => MatlabDesign.Problem(script._designs, contents, supplied, note),
            };
    }

    private Matrix<double> Final(string name, Action<string> note)
    {
        MatlabValue value = _workspace[name];
        if (value.Order > _return?.Order)
        {
            value = new(value.Line, null, $"Whether it runs depends on the return on line {_return.Line}.");
        }

        if (value.ReplacedLine is int earlier)
        {
            note($"{name} is taken from line {value.Line}, which replaces that of line {earlier}.");
        }

        return value.Needed<Matrix<double>>($"sets or may change {name}");
    }

    private void Follow(IEnumerable<MatlabNode> statements, bool isInBlock)
    {
        foreach (MatlabNode statement in statements.Where(statement => statement.Form != Function))
        {
            switch (statement)
            {
                case { Form: Return }:
                    _return ??= isInBlock ? new(statement.Line, null) { Order = _workspace.Order } : null;
                    return;
                case { Form: Block }:
                    // A branch may come after any other, or after itself.
                    _workspace.Doubt(statement, UnderCondition);
                    foreach (MatlabNode branch in statement.Parts)
                    {
                        Follow(branch.Form == Branch ? branch.Parts : [branch], isInBlock: true);
                        _workspace.Doubt(statement, UnderCondition);
                    }

                    break;
                case { Form: Statement, Parts: [{ Form: Name, Text: "clear" or "clearvars" }, .. var words] }
                    when words.All(word => char.IsLetter(word.Text[0])):
                    _workspace.Clear(
                        words is [] or [{ Text: "all" or "variables" }]
                            ? _workspace.Names
                            : words.Select(word => word.Text)
                    );
                    break;
                default:
                    NoteCalls(statement, isCertain: !isInBlock && _return is null);
                    Run(statement);
                    break;
            }

            Require.That(
                !_evaluator.IsSpent,
                $"line {statement.Line}: the script makes too many large matrices. {Advice}"
            );
        }
    }

    private void Run(MatlabNode statement)
    {
        (string Name, MatlabValue Value)[] assigned = statement
            is { Form: Assignment, Text: "=", Parts: [var target, var value] }
            ? [.. Assigned(target, value)]
            : [];
        _workspace.Doubt(statement, "It is not a plain assignment.");
        foreach ((string name, MatlabValue result) in assigned)
        {
            _workspace[name] = result;
        }

        if (statement is { Text: "=", Parts: [{ Form: Name } emptied, { Form: MatlabForm.Matrix, Parts: [] }] })
        {
            _workspace.Clear([emptied.Text]);
        }
    }

    /// <summary>What an assignment to a name, to one entry or to a list of names gives them.</summary>
    private IEnumerable<(string, MatlabValue)> Assigned(MatlabNode target, MatlabNode value)
    {
        if (target is { Form: Call, Parts: [{ Form: Name, Text: var matrix }, .. var index] })
        {
            yield return (
                matrix,
                MatlabValue.Of(target.Line, () => _evaluator.WithEntry(_workspace.Existing(matrix), index, value))
            );
        }

        MatlabNode[] names = target is { Form: MatlabForm.Matrix, Parts: [var row] } ? row.Parts : [target];
        foreach ((int place, MatlabNode name) in names.Index().TakeWhile(each => each.Item.Parts is []))
        {
            if (name.Form == Name)
            {
                int? replaced = _workspace.IsBuiltIn(name.Text) ? null : _workspace[name.Text].Line;
                MatlabValue result = MatlabValue.Of(target.Line, () =>
                    _evaluator.Outputs(value, names.Length).ElementAtOrDefault(place)
                    ?? throw new InvalidInputException($"Output {place + 1} of this call is not followed.")
                );
                yield return (name.Text, result with { ReplacedLine = result.Content is null ? null : replaced });
            }
        }
    }

    private void NoteCalls(MatlabNode statement, bool isCertain)
    {
        foreach (MatlabNode node in statement.All(notInside: Handle))
        {
            if (node.Form == Handle)
            {
                NoteUnfollowedCalls(node.Parts, "It is inside a function handle.");
            }
            else if (node is { Form: Call, Parts: [{ Form: Name } name, ..] } && MatlabDesign.IsDesign(name.Text))
            {
                _designs.Add(
                    _workspace.IsBuiltIn(name.Text)
                        ? MatlabDesign.Of(node, _evaluator, isCertain)
                        : MatlabDesign.Unfollowed(name, "The script gives that name a meaning of its own.")
                );
            }
        }
    }

    private void NoteUnfollowedCalls(MatlabNode[] code, string why) =>
        _designs.AddRange(
            from node in code.SelectMany(part => part.All())
            where node.Form == Name && MatlabDesign.IsDesign(node.Text)
            select MatlabDesign.Unfollowed(node, why)
        );

    [GeneratedRegex(
        @"^[ \t]*[A-Za-z]\w*[ \t]*=[ \t]*"
            + @"(?:[-+0-9.eE* \t]{0,40}(?:\[|(?:diag|blkdiag|eye|zeros|ones)\()|[-+0-9.eE]+;|\.\.\.)",
        RegexOptions.Multiline
    )]
    private static partial Regex MatrixAssignment();

    // Numbers alone, or several behind a label, on a line that continues no other.
    [GeneratedRegex(
        @"\n(?<!\.\.\..*\n)[ \t]*(?:[\w""]+[ \t,;]+[-+0-9.eE]+[ \t,;]+)?[-+]?\.?[0-9][-+0-9.eE,; \t]*(?>\s*(?:[%#].*\s*)*)\z"
    )]
    private static partial Regex EndsInNumbers();
}
