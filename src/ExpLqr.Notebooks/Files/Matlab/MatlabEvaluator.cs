using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.MatlabForm;

namespace ExpLqr.Notebooks;

/// <summary>
/// A model from <c>ss</c>. As in MATLAB, its sample time is 0 in continuous time, and −1 if not known.
/// </summary>
internal sealed record MatlabModel(Matrix<double> A, Matrix<double> B, double Ts);

/// <summary>
/// Evaluates ordinary arithmetic by MATLAB's rules, to a matrix or a model. Anything else is refused.
/// </summary>
/// <param name="variable">The value of a variable; null if there is none of that name.</param>
internal sealed partial class MatlabEvaluator(Func<string, object?> variable)
{
    /// <summary>The entries that a script may compute in all, which bounds its time and its memory.</summary>
    private const long MaxEntries = 10_000_000;

    private long _entries;

    public bool IsSpent => _entries > MaxEntries;

    public Matrix<double> Matrix(MatlabNode node) => AsMatrix(Value(node));

    public double Scalar(MatlabNode node) =>
        Matrix(node).AsNumber() ?? throw new InvalidInputException("A sample time is one number.");

    public object Value(MatlabNode node) => Outputs(node, 1)[0];

    /// <summary>The values that an expression gives when it is asked for so many. It may give fewer.</summary>
    public object[] Outputs(MatlabNode node, int wanted) =>
        node switch
        {
            { Form: Name } when variable(node.Text) is { } value => [value],
            { Form: Name } => Apply(node.Text, [], wanted),
            { Form: Call, Parts: [{ Form: Name } name, .. var arguments] } when variable(name.Text) is null => Apply(
                name.Text,
                arguments,
                wanted
            ),
            _ => [Counted(Compute(node))],
        };

    public Matrix<double> WithEntry(object matrix, MatlabNode[] index, MatlabNode value) =>
        Counted(MatlabBlocks.WithEntry(AsMatrix(matrix), Matrices(index), Matrix(value)));

    private static Matrix<double> AsMatrix(object value) =>
        value as Matrix<double> ?? throw new InvalidInputException("A model stands where a matrix is needed.");

    private Matrix<double> Counted(Matrix<double> matrix)
    {
        _entries += matrix.EntryCount;
        Require.That(!IsSpent, "The text makes too many large matrices.");
        Require.That(matrix.IsFinite(), "A result is infinite, complex or not a number.");
        return matrix;
    }

    private List<Matrix<double>> Matrices(IEnumerable<MatlabNode> nodes) => [.. nodes.Select(Matrix)];

    private Matrix<double> Compute(MatlabNode node) =>
        (node.Form, node.Text, node.Parts) switch
        {
            (Number, _, _) => MatlabBlocks.Scalar(NumberText.Parse(node.Text, "A number")),
            (Operation, "+", [var operand]) => Matrix(operand),
            (Operation, "-", [var operand]) => -Matrix(operand),
            (Operation, "'", [var operand]) => Matrix(operand).Transpose(),
            (Operation, _, [var left, var right]) => MatlabOperators.Apply(node.Text, Matrix(left), Matrix(right)),
            (MatlabForm.Matrix, _, var rows) => MatlabBlocks.Joined(Matrices(rows), down: true, across: false),
            (Row, _, _) => SideBySide(node),
            (Call, _, [var indexed, .. var index]) => MatlabBlocks.Entry(Matrix(indexed), Matrices(index)),
            (Member, "A" or "a", [var model]) => Model(model).A,
            (Member, "B" or "b", [var model]) => Model(model).B,
            (Other, _, _) => throw new InvalidInputException(node.Text),
            _ => throw MatlabOperators.Unfollowed(node.Form == Handle ? "@" : node.Text),
        };

    private object[] Apply(string name, MatlabNode[] arguments, int wanted)
    {
        switch (name, arguments)
        {
            case ("size", [var sized]) when wanted == 2:
                return [.. MatlabFunctions.Call(name, [Matrix(sized)]).Enumerate().Select(MatlabBlocks.Scalar)];
            case ("ss", [var a, var b, _, _, .. var rest]):
                // Names of states, inputs and outputs change nothing. A delay or a descriptor would.
                int times = rest.Length % 2;
                Require.That(
                    rest[times..]
                        .Chunk(2)
                        .All(pair => pair[0].Form == MatlabForm.String && NamesOfSignals().IsMatch(pair[0].Text)),
                    "ss is followed with no property but the names of its signals."
                );
                return [new MatlabModel(Matrix(a), Matrix(b), times == 1 ? Scalar(rest[0]) : 0)];
            case ("c2d", [var model, var sampleTime, .. [] or [{ Form: MatlabForm.String, Text: "zoh" }]]):
                return [Sampled(Model(model), Scalar(sampleTime))];
            case ("c2d", [var a, var b, { Form: not MatlabForm.String } sampleTime]):
                return Pair(Sampled(new(Matrix(a), Matrix(b), 0), Scalar(sampleTime)));
            case ("c2d", _):
                throw new InvalidInputException("c2d is followed for a zero-order hold alone.");
            case ("ssdata", [var model]):
                return Pair(Model(model));
            case (_, _) when MatlabFunctions.Has(name):
                return [Counted(MatlabFunctions.Call(name, Matrices(arguments)))];
            default:
                throw new InvalidInputException(
                    $"{TextFile.Quote(name)} is neither set above nor a function of ordinary arithmetic."
                );
        }

        static object[] Pair(MatlabModel model) => [model.A, model.B];
    }

    private MatlabModel Model(MatlabNode node) =>
        Value(node) as MatlabModel
        ?? throw new InvalidInputException("A matrix stands where a model from ss is needed.");

    private MatlabModel Sampled(MatlabModel model, double sampleTime)
    {
        Require.That(model.Ts == 0, "c2d is given a model that is discrete already.");
        LinearPlant held = new ContinuousPlant(model.A, model.B).ZeroOrderHold(sampleTime);

        // An exponential takes some ten products.
        _entries += 10 * held.States * held.States;
        return new(held.A, held.B, sampleTime);
    }

    private Matrix<double> SideBySide(MatlabNode row)
    {
        Require.That(
            row.Parts.Length == 1 || !PythonRows().IsMatch(row.Text),
            "[[…], […]] is one row in MATLAB, and several in Python. Part rows by a semicolon, "
                + "and blocks in a row by a space."
        );
        if (!row.Text.AsSpan().ContainsAny('(', '['))
        {
            NumberText.RequireNoDecimalCommas(row.Text, "A row");
        }

        return MatlabBlocks.Joined(Matrices(row.Parts), down: false, across: true);
    }

    [GeneratedRegex(@"\A(?:st(?:ate)?|in(?:put)?|out(?:put)?)name\z", RegexOptions.IgnoreCase)]
    private static partial Regex NamesOfSignals();

    [GeneratedRegex(@"\A(?>\[[^\[\];\n]*\]\s*(?:,\s*|\z))+\z")]
    private static partial Regex PythonRows();
}
