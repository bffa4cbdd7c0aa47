using MathNet.Numerics;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 12.
public static partial class Draw
{
    /// <summary>
    /// The path of a pendulum's gain as the horizon grows, and the cost around the horizon at which it first
    /// stabilises.
    /// </summary>
    /// <param name="pendulum">The problem.</param>
    /// <param name="minimumAt">The gain learned at each of some consecutive horizons.</param>
    public static Figure MovingMinimum(LqrProblem pendulum, IDictionary<int, Matrix<double>> minimumAt)
    {
        int last = minimumAt.Keys.Last(horizon => pendulum.Plant.SpectralRadius(minimumAt[horizon]) >= 1);
        Matrix<double> best = pendulum.OptimalGain,
            before = minimumAt[last],
            after = minimumAt[last + 1],
            jump = after - before,
            a = pendulum.Plant.A,
            b = pendulum.Plant.B;
        double[] angles = [1.2 * best[0, 0], -0.15 * best[0, 0]],
            rates = Linspace(1.6 * best[0, 1], -0.2 * best[0, 1]);

        Plot path = new Plot("gain on the angle", "gain on the angular speed", "The minimum jumps")
            .Through([Corner(1, -1), Corner(1, 1), Corner(-1, -1)], "", Hue.Grey, Stroke.Dashed)
            .Note(angles[0], Corner(1, 1)[0, 1] - 1, "stabilising", "bottom right", Hue.Grey)
            .At([.. minimumAt.Values], "", Hue.Black)
            .Arrow(before[0, 0], before[0, 1], jump[0, 0], jump[0, 1], hue: Hue.Red)
            .Note(0, 0, $"T = {minimumAt.Keys.First()}", "top center")
            .Note(before[0, 0], before[0, 1], $"T = {last}", "top left")
            .Note(after[0, 0], after[0, 1], $"T = {last + 1}", "bottom right")
            .Mark(best, "K*", Hue.Green)
            .Spanning(angles, rates);

        var floor = new Plot("gain on the angular speed", "truncated cost", "One minimum vanishes");
        (int, Hue, string)[] curves =
        [
            (last - 1, Hue.Grey, "bottom left"),
            (last, Hue.Purple, "top center"),
            (last + 1, Hue.Green, "top left"),
        ];
        foreach ((int horizon, Hue hue, string side) in curves)
        {
            double[] costs = [.. rates.Select(rate => LeastCost(pendulum.Oracle(horizon), rate))];
            floor.Line(rates, costs, $"T = {horizon}", hue).Labelled($"T = {horizon}", best[0, 1] / 2, side);
            foreach (int i in UpTo(rates.Length - 2)[1..].Where(i => costs[i] < Math.Min(costs[i - 1], costs[i + 1])))
            {
                floor.Mark(rates[i], costs[i], hue: hue);
            }
        }

        return Pair(path, floor);

        // The stabilising gains form a triangle. Ackermann's formula gives its corners, where each eigenvalue is ±1.
        Matrix<double> Corner(double first, double second) =>
            Mat("0 -1") * b.Append(a * b).Inverse() * (a - first * Eye(2)) * (a - second * Eye(2));

        double LeastCost(SimulatedOracle oracle, double rate)
        {
            return Cost(FindMinimum.OfScalarFunctionConstrained(Cost, angles[0], angles[1]));

            double Cost(double angle) => oracle.Cost(Mat([angle, rate]));
        }
    }

    /// <summary>
    /// The horizon of each query, beside its measured cost. A probe is a query whose horizon is not its stage's.
    /// </summary>
    public static Figure Queries(IList<(int Samples, int Stage, double Cost)> queries, double optimalCost)
    {
        var byKind = Enumerable.Range(0, queries.Count).ToLookup(i => queries[i].Samples == queries[i].Stage);
        return Pair(
            Panel("horizon (samples)", "The horizon grows in stages", i => queries[i].Samples),
            Panel("measured cost", "The cost stays moderate", i => queries[i].Cost)
                .Horizontal(optimalCost)
                .Note(0, optimalCost, "J(K*)")
                .Horizontal(5 * optimalCost)
                .Note(0, 5 * optimalCost, "5 J(K*)", "bottom right")
        );

        Plot Panel(string yLabel, string title, Func<int, double> y) =>
            new Plot("query", yLabel, title)
                .Points(byKind[true], y, "stages", Hue.Black)
                .Points(byKind[false], y, "probes", Hue.Orange)
                .LogY();
    }
}
