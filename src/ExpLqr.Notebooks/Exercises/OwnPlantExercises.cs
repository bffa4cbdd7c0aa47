using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of 07-your-own-plant.</summary>
[Exercises]
internal static class OwnPlantExercises
{
    /// <summary>
    /// Well damped under each gain tried, so that the answer does not hang on how the horizon is counted.
    /// </summary>
    private static readonly LqrProblem Hidden = new(
        new(Mat([0.5, 0.3, 0], [-0.1, 0.4, 0.2], [0.1, 0, 0.3]), Mat([1, 0], [0.2, 0.5], [0, 1])),
        new(Eye(3), Eye(2)),
        horizon: 50
    );

    [Check("07-magnet")]
    public static Verdict Magnet(LqrProblem answer)
    {
        var magnet = new ContinuousPlant(Mat([0, 1], [100, 0]), Mat([0], [-5]));
        if (!Same(answer.Plant, magnet.ZeroOrderHold(0.01)))
        {
            return Verdict.Hint(
                HintFor(
                    (
                        Same(answer.Plant, new(magnet.A, magnet.B)),
                        "A LinearPlant is in discrete time. Sample the continuous matrices first."
                    ),
                    (
                        Same(answer.Plant, magnet.ForwardEuler(0.01)),
                        "Forward Euler only approximates the sampled plant. Use ZeroOrderHold."
                    )
                )
                    ?? "The plant is not the magnet's. "
                        + "Check A, B (a column, with its minus sign) and the sample time of 0.01 s."
            );
        }

        if (answer.GivenGain is not { } gain)
        {
            return Verdict.Hint(
                "The plant is right, but the ball falls without control. Pass a 1x2 K0 after the weights."
            );
        }

        double radius = answer.Plant.SpectralRadius(gain);
        if (radius < 1)
        {
            return Verdict.Pass($"Your K0 holds the ball, with a spectral radius of {Numbers.Short(radius, 3)}.");
        }

        return answer.Plant.SpectralRadius(-gain) < 1
            ? Verdict.Hint("That gain works for u = −Kx. Here u = +Kx, so negate it.")
            : Verdict.Hint(
                "The plant is right, but K0 does not hold the ball. "
                    + "Its acceleration is (100 − 5 k1) × position − 5 k2 × speed. "
                    + "Both terms must oppose the motion, "
                    + "but not so strongly that the ball overshoots within one sample."
            );

        static bool Same(LinearPlant given, LinearPlant wanted) =>
            (given.States, given.Inputs) == (wanted.States, wanted.Inputs)
            && (given.A - wanted.A).FrobeniusNorm() + (given.B - wanted.B).FrobeniusNorm() < 1e-4;
    }

    [Check("07-oracle")]
    public static Verdict Oracle(Func<Func<Vector<double>, Vector<double>, Vector<double>>, ICostOracle> wrap)
    {
        Matrix<double>[] gains =
        [
            Mat([0, 0, 0], [0, 0, 0]),
            Mat([-0.3, -0.1, 0], [0, 0.1, -0.2]),
            Mat([0.1, -0.3, 0.1], [-0.2, 0, 0.2]),
        ];
        ICostOracle answer = wrap((x, u) => Hidden.Plant.A * x + Hidden.Plant.B * u);
        double[] costs = [.. gains.Select(answer.Cost)];
        SimulatedOracle truth = Hidden.Oracle();
        return Follows(truth.Cost)
            ? Verdict.Pass("A learner can now tune that plant, whatever is inside it.")
            : Verdict.Hint(
                HintFor(
                    (Follows(gain => truth.Cost(-gain)), "That closes the loop with u = −Kx. Here u = +Kx."),
                    (
                        Follows(StatesOnly),
                        "That counts only the state. Add the cost of the input, u * u, at every sample."
                    ),
                    (
                        Follows(gain => truth.Cost(gain, Vec(1, 0, 0)))
                            || Follows(gain => truth.Cost(gain, Vec(1, 1, 1))),
                        "That tries only one initial condition. "
                            + "CostOracle.FromExperiment hands you each basis vector in turn."
                    )
                )
                    ?? "The costs are not the plant's. "
                        + "At each sample set u = K * x, add x * x + u * u, and only then move on to next(x, u)."
            );

        // Any positive multiple of the cost has the same best gain.
        bool Follows(Func<Matrix<double>, double> cost) =>
            costs[0] > 0
            && gains
                .Zip(costs)
                .All(each => Math.Abs(each.Second / costs[0] - cost(each.First) / cost(gains[0])) < 1e-6);

        static double StatesOnly(Matrix<double> gain) => Lyapunov.Solve(Hidden.Plant.ClosedLoop(gain), Eye(3)).Trace();
    }

    [Check("07-resume")]
    public static Verdict Resume(Action<string, ICostOracle> oneDay)
    {
        using var folder = new TemporaryFolder("resume");
        string path = Path.Combine(folder.Root, "run.json");
        var (unbroken, oracle, queries) = (new AutoIterator(Hidden.InitialGain), Hidden.Oracle(), 0);
        unbroken.Save(path);
        for (int day = 1; day <= 20; day++)
        {
            oneDay(
                path,
                CostOracle.From(gain =>
                {
                    queries++;
                    return oracle.Cost(gain);
                })
            );
            unbroken.Tell(oracle.Cost(unbroken.Ask()));
            GainIterator stored = GainIterator.Load(path);
            string? hint = HintFor(
                (
                    queries != day,
                    "A day should call oracle.Cost exactly once. Use Ask and Tell: Run makes many queries."
                ),
                (
                    stored.Queries != day,
                    "The day's cost is not in the file. Load the learner from the path, and Save it there after Tell."
                ),
                (
                    stored.StopReason is not null
                        || !stored.Ask().Equals(unbroken.Ask())
                        || !stored.Gain.Equals(unbroken.Gain),
                    "The run differs from one that was never interrupted. "
                        + "Tell the cost of exactly the gain that Ask gave."
                )
            );
            if (hint is not null)
            {
                return Verdict.Hint(hint);
            }
        }

        return Verdict.Pass("After twenty days, the run is exactly where an uninterrupted run would be.");
    }
}
