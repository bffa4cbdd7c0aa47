namespace ExpLqr.Notebooks;

/// <summary>A call of lqr, dlqr or lqrd, with what its arguments held at that moment.</summary>
/// <param name="Function">Which of them.</param>
/// <param name="IsCertain">Whether it runs whatever the conditions.</param>
/// <param name="Plant">A <see cref="MatlabDesign.Timed"/>.</param>
/// <param name="Q">The state weight.</param>
/// <param name="R">The input weight.</param>
internal sealed record MatlabDesign(string Function, bool IsCertain, MatlabValue Plant, MatlabValue Q, MatlabValue R)
{
    /// <summary>The workspace's variables that still count beside a call.</summary>
    private static readonly string[] Settings = ["K0", "horizon", "Ts", "dt"];

    /// <summary>
    /// Whether a function designs a regulator. The last three pose a problem other than their arguments.
    /// </summary>
    public static bool IsDesign(string name) => name is "lqr" or "dlqr" or "lqrd" or "lqi" or "lqry" or "dlqry";

    /// <summary>Whether it is written as the dual problem, lqr(A', C', …), which designs an observer.</summary>
    private bool IsDual { get; init; }

    public static MatlabDesign Unfollowed(MatlabNode name, string why)
    {
        var doubt = new MatlabValue(name.Line, null, why);
        return new(name.Text, IsCertain: false, doubt, doubt, doubt);
    }

    public static MatlabDesign Of(MatlabNode call, MatlabEvaluator evaluator, bool isCertain)
    {
        string function = call.Parts[0].Text;
        MatlabNode[] arguments = call.Parts[1..];
        var model = Evaluated(0, evaluator.Value).Content as MatlabModel;
        int weights = model is null ? 2 : 1;
        return new(
            function,
            isCertain,
            MatlabValue.Of(call.Line, Plant),
            Evaluated(weights, evaluator.Matrix),
            Evaluated(weights + 1, evaluator.Matrix)
        )
        {
            IsDual =
                arguments is [{ Form: MatlabForm.Operation, Text: "'" }, { Form: MatlabForm.Operation, Text: "'" }, ..],
        };

        MatlabValue Evaluated(int place, Func<MatlabNode, object> evaluate) =>
            place < arguments.Length
                ? MatlabValue.Of(call.Line, () => evaluate(arguments[place]))
                : new(call.Line, null, "An argument is missing.");

        Timed Plant()
        {
            int times = function == "lqrd" ? 1 : 0;
            Require.That(
                function is "lqr" or "dlqr" or "lqrd",
                "It adds states, or weighs outputs. Write it as a call of lqr or dlqr."
            );
            Require.That(arguments.Length > 1, "An argument is missing.");
            MatlabModel plant = model
                ?? new(evaluator.Matrix(arguments[0]), evaluator.Matrix(arguments[1]), function == "dlqr" ? -1 : 0);
            Require.That(arguments.Length - weights - 2 - times is 0 or 1, "It has too few arguments, or too many.");
            Require.That(
                arguments[(weights + 2)..^times]
                    .All(term =>
                        term is { Form: MatlabForm.Matrix, Parts: [] } || evaluator.Matrix(term).LargestEntry() == 0
                    ),
                OtherVariables.NoCrossTerm
            );
            return new(
                plant.A,
                plant.B,
                IsContinuous: plant.Ts == 0,
                times == 1 ? evaluator.Scalar(arguments[^1]) : plant.Ts
            );
        }
    }

    /// <summary>
    /// The problem of the last call, a regulator before an observer. Where that one may not run, those that it would
    /// replace must agree with it.
    /// </summary>
    public static Contents Problem(
        List<MatlabDesign> all,
        Contents workspace,
        SuppliedParts supplied,
        Action<string> note
    )
    {
        var designs = all.TrueForAll(design => design.IsDual) ? all : all.FindAll(design => !design.IsDual);
        MatlabDesign last = designs[^1];
        string calls = $"calls {last.Function}";
        string taken = $"line {last.Plant.Line} {calls}";
        Timed plant = last.Plant.Needed<Timed>(calls);
        var rivals = designs[Math.Max(0, designs.FindLastIndex(design => design.IsCertain))..^1];
        Require.That(
            rivals.TrueForAll(last.AgreesWith),
            $"{taken} under a condition or in a loop, and {Lines(rivals)} may pose the problem instead. Keep one call."
        );
        Require.That(
            supplied.Continuous != !plant.IsContinuous,
            $"{taken} on a plant that is {(plant.IsContinuous ? "continuous" : "discrete")}. "
                + $"Leave out {(plant.IsContinuous ? supplied.Names.Discrete : supplied.Names.Continuous)}."
        );

        var others = all.FindAll(design => !ReferenceEquals(design, last) && !last.AgreesWith(design));
        note(
            Sentences.Join(
                $"{taken}, whose arguments are the problem.",
                last.IsDual ? "They are transposed, as for an observer." : null,
                last.IsCertain ? null : "Whether the script gets that far is not checked.",
                others is [] ? null : $"It is taken in place of {Lines(others)}.",
                plant.IsContinuous
                    ? $"Here Q and R weigh the samples, so the gain differs from that of {last.Function}."
                    : null
            )
        );

        List<Variable> variables =
        [
            new("A", () => plant.A),
            new("B", () => plant.B),
            new("Q", () => last.Q.Needed<Matrix<double>>($"{calls} on a Q that is made")),
            new("R", () => last.R.Needed<Matrix<double>>($"{calls} on an R that is made")),
            new("continuous", () => MatlabBlocks.Scalar(plant.IsContinuous ? 1 : 0)),
            .. workspace.Variables.Where(variable => Settings.Contains(variable.Name)),
        ];
        if (plant.Ts > 0)
        {
            variables.RemoveAll(variable => variable.Name is "Ts" or "dt");
            variables.Add(new("Ts", () => MatlabBlocks.Scalar(plant.Ts)));
        }

        return new(variables);
    }

    private static string Lines(List<MatlabDesign> designs) =>
        $"line {string.Join(" or ", designs.Select(design => design.Plant.Line).Distinct())}";

    private bool AgreesWith(MatlabDesign other) => Same(Plant, other.Plant) && Same(Q, other.Q) && Same(R, other.R);

    private static bool Same(MatlabValue one, MatlabValue other) => one.Content?.Equals(other.Content) == true;

    /// <summary>A plant with its kind of time. Its sample time is above zero if the call gives one.</summary>
    private sealed record Timed(Matrix<double> A, Matrix<double> B, bool IsContinuous, double Ts);
}
