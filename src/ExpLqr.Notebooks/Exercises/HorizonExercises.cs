using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The check of 12-no-first-gain.</summary>
[Exercises]
internal static class HorizonExercises
{
    private const int Shortest = 3;
    private const int Longest = 100;
    private const int Budget = 1500;
    private const double MostGrowth = 10;
    private const double MostError = 0.01;

    // A slow pendulum, a fast one, and a plant with two inputs.
    private static readonly LinearPlant[] Plants =
    [
        new(Mat("1.01 0.05; 0.4 1.01"), Mat("0.004; 0.16")),
        new(Mat("1.05 0.05; 2 1.05"), Mat("0.004; 0.16")),
        new(Mat("1.2 0.3 0; -0.2 1.1 0.4; 0.1 0 0.6"), Mat("0.1 0; 0.02 0.05; 0 0.08")),
    ];

    [Check("12-horizons")]
    public static Verdict Horizons(Func<Func<int, ICostOracle>, Matrix<double>, int, Matrix<double>> learn) =>
        Plants.Select(plant => Fault(plant, learn)).FirstOrDefault(fault => fault is not null)
        ?? Verdict.Pass("Your loop took three unstable plants from no feedback to the optimal gain, by costs alone.");

    private static Verdict? Fault(
        LinearPlant plant,
        Func<Func<int, ICostOracle>, Matrix<double>, int, Matrix<double>> learn
    )
    {
        var problem = new LqrProblem(plant, new(Eye(plant.States), Eye(plant.Inputs)));
        var zero = Matrix<double>.Build.Dense(plant.Inputs, plant.States);
        List<(int Horizon, double Cost)> queries = [];
        Matrix<double> gain = learn(horizon => CostOracle.From(tried => Query(tried, horizon)), zero.Clone(), Longest);

        (int Horizon, double Cost) stage = (Shortest, problem.Oracle(Shortest).Cost(zero));
        foreach ((int horizon, double cost) in queries)
        {
            if (horizon > stage.Horizon && !(cost <= MostGrowth * stage.Cost))
            {
                return Verdict.Hint(
                    $"Going from {stage.Horizon} to {horizon} samples multiplied the cost by {Show(cost / stage.Cost)}. "
                        + "Let the forecast limit each increase, and start each stage from the gain of the one before."
                );
            }

            if (horizon > stage.Horizon || (horizon == stage.Horizon && cost < stage.Cost))
            {
                stage = (horizon, cost);
            }
        }

        string? hint = HintFor(
            (queries.Count == 0, "You made no query. The gain has to be learned from oracleAt(T)."),
            (stage.Horizon != Longest, $"Your longest experiment had {stage.Horizon} samples. End at {Longest}."),
            (
                !Near(stage.Cost, problem.OptimalCost, MostError),
                "No gain that you tried at the longest horizon is near the optimum. Run auto at that horizon too."
            )
        );
        return hint is not null
            ? Verdict.Hint(hint)
            : WrongShape(gain, plant.Inputs, plant.States, "The gain")
                ?? (
                    problem.RelativeCostError(gain) <= MostError
                        ? null
                        : Verdict.Hint("You found a good gain, but returned another. Return that of the last stage.")
                );

        double Query(Matrix<double> tried, int horizon)
        {
            Require.That(
                queries.Count < Budget,
                $"The {Budget} queries are spent, at a horizon of {horizon}. "
                    + "Let the horizon grow as fast as the forecast allows, and stop at the longest."
            );
            queries.Add((horizon, problem.Oracle(horizon).Cost(tried)));
            return queries[^1].Cost;
        }
    }
}
