using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 02.
public static partial class Draw
{
    /// <summary>A cart's position in each experiment, beside its cost so far.</summary>
    public static Figure Experiments(params (string Name, Experiment Run)[] experiments)
    {
        var positions = new Plot("sample t", "position (m)", "inside the box");
        var sums = new Plot("sample t", "sum of the stage costs", "the cost so far");
        foreach (var (name, run) in experiments)
        {
            int[] times = UpTo(run.StageCosts.Count);
            positions.Line(times, t => run.States[t][0], name).Labelled(name, 5);
            sums.Line(times, t => run.StageCosts.Take(t).Sum(), name).Labelled(name, times[^1], "bottom left");
        }

        return Pair(positions, sums);
    }

    /// <summary>
    /// Two perpendicular initial conditions beside their costs, with a slider for their angle in degrees.
    /// </summary>
    public static Figure RightAngles(Func<double, double> costFrom, double mean) =>
        Figure.Slider(
            "angle of the first one",
            Linspace(0, 180, 13),
            first =>
            {
                double second = first + 90,
                    middle = (costFrom(first) + costFrom(second)) / 2;
                Plot circle = new Plot("position", "speed", "two initial conditions")
                    .EqualAxes()
                    .Through(Turn.Select(angle => OnCircle(angle).ToRowMatrix()), "", Hue.Grey);
                Plot costs = new Plot("angle (degrees)", "cost", Invariant($"mean of the two: {middle:G6}"))
                    .Line(Turn, costFrom)
                    .Horizontal(mean)
                    .Note(360, mean, "mean", "bottom right")
                    .RangeX(0, 440)
                    .Line([first, second], costFrom, hue: Hue.Grey)
                    .Mark(first + 45, middle);
                foreach (var (angle, hue) in new[] { (first, Hue.Red), (second, Hue.Green) })
                {
                    circle.Arrow(0, 0, OnCircle(angle)[0], OnCircle(angle)[1], hue: hue);
                    costs.Mark(angle, costFrom(angle), hue: hue);
                }

                return Pair(circle, costs);
            },
            start: 2
        );

    /// <summary>
    /// Costs from three kinds of initial conditions, with a dot at the minimum of the two smooth ones.
    /// </summary>
    public static Plot ThreeWays(
        double[] entries,
        IList<double> fresh,
        IList<double> basis,
        IList<double> yours,
        double optimal
    ) =>
        new Plot("gain, first entry", "measured cost", "Only fixed initial conditions show the minimum")
            .Points(entries, fresh, "new random pairs")
            .Line(entries, basis, "the basis vectors", Hue.Red)
            .Line(entries, yours, "your pair", Hue.Green)
            .Mark(entries[basis.IndexOf(basis.Min())], basis.Min(), hue: Hue.Red)
            .Mark(entries[yours.IndexOf(yours.Min())], yours.Min(), hue: Hue.Green)
            .Vertical(optimal, "optimal gain")
            .Labelled("the basis vectors", entries[^1], "top left")
            .Labelled("your pair", entries[0]);

    /// <summary>The share of each gain's cost that a horizon misses, and its spectral radius to the power 2T.</summary>
    public static Plot Truncation(
        LinearPlant plant,
        Func<Matrix<double>, int, double> missed,
        params (string Name, Matrix<double> Gain)[] gains
    )
    {
        var plot = new Plot("horizon T", "fraction of J that is missed", "Each dotted line is ρ to the power 2T");
        foreach (var ((name, gain), hue) in gains.Zip(Enum.GetValues<Hue>()))
        {
            double radius = plant.SpectralRadius(gain);
            var horizons = UpTo(80)[1..].Where(horizon => Rule(horizon) > 1e-11);
            string label = radius < 1 ? Invariant($"{name}, ρ = {radius:0.00}") : $"{name}: does not stabilise";
            plot.Line(horizons, horizon => missed(gain, horizon), label, hue)
                .Line(radius < 1 ? horizons : [], Rule, "", Hue.Black, Stroke.Dotted)
                .Labelled(label, Math.Min(45, 0.8 * horizons.LastOrDefault()), "bottom left");

            double Rule(int horizon) => Math.Pow(radius, 2 * horizon);
        }

        return plot.LogY().RangeY(1e-10, 2);
    }

    /// <summary>
    /// The share of the cost that three horizons miss, for weaker and weaker multiples of the optimal gain.
    /// </summary>
    public static Plot WeakGains(Matrix<double> optimal, Func<Matrix<double>, int, double> missed)
    {
        Plot plot = LogLog("factor s", "fraction of J that is missed", "Every horizon fails for a weak enough gain");
        foreach (int horizon in new[] { 10, 40, 160 })
        {
            double[] factors = Geomspace(1e-3, 1, 121);
            plot.Line(factors, Missed, $"T = {horizon}")
                .Labelled($"T = {horizon}", factors.LastOrDefault(factor => Missed(factor) > 1e-5), "bottom left");

            double Missed(double factor) => Math.Max(missed(factor * optimal, horizon), 1e-12);
        }

        return plot.Vertical(0.2, "s = 0.2").RangeY(1e-8, 2);
    }

    /// <summary>The true and the truncated cost of a gain with one entry, with a slider for the horizon.</summary>
    public static Figure TruncatedMinimum(LqrProblem reactor, Func<double, int, double> truncated, double boundary)
    {
        double optimal = reactor.OptimalGain[0, 0],
            top = 2 * reactor.OptimalCost;
        double left = 2.2 * optimal,
            right = -0.2 * optimal;
        double[] gains = Linspace(left, right, 241);
        return Figure.Slider(
            "horizon T",
            [1, 2, 4, 6, 8, 10, 12, 15, 20, 30, 60],
            horizon =>
            {
                double lowest = Linspace(left, right, 2401).MinBy(Cost);
                return new Plot(
                    "gain K",
                    "cost",
                    Invariant($"The truncated cost is lowest at K = {lowest:0.00;-0.00;0}")
                )
                    .Band([boundary, right], [0, 0], [top, top], "", Hue.Grey)
                    .Note(boundary, top, "unstable", "bottom right")
                    .Line(gains, gain => reactor.Cost(Mat([gain])), "true cost J")
                    .Line(gains, Cost, "truncated cost", Hue.Red)
                    .Mark(optimal, reactor.OptimalCost, "K*")
                    .Mark(lowest, Cost(lowest), hue: Hue.Red)
                    .RangeX(left, right)
                    .RangeY(0, top)
                    .Labelled("true cost J", 0.62 * optimal, "top left")
                    .Labelled("truncated cost", 0.62 * optimal, "bottom left");

                double Cost(double gain) => truncated(gain, horizon);
            },
            start: 4
        );
    }

    /// <summary>What runs with two horizons measure, beside where their gain of one entry goes.</summary>
    public static Figure TwoHorizons(
        Func<double, int, double> truncated,
        double boundary,
        params (int Horizon, RunResult Run)[] runs
    )
    {
        var seen = new Plot("iteration", "truncated cost", "what the learner sees");
        Plot paths = new Plot("iteration", "gain K", "where it goes")
            .RangeY(double.NaN, 0.1)
            .Band([0, runs.Max(each => each.Run.Iterations)], [boundary, boundary], [0.1, 0.1], "", Hue.Grey)
            .Note(0, 0, "unstable", "bottom right");
        foreach (var ((horizon, run), hue) in runs.Zip([Hue.Red, Hue.Blue]))
        {
            string name = $"T = {horizon}";
            seen.Along(run, sample => truncated(sample.Gain[0, 0], horizon), name, hue: hue)
                .Labelled(name, run.Iterations, "top left");
            paths.Along(run, sample => sample.Gain[0, 0], name, hue: hue).Labelled(name, run.Iterations, "top left");
        }

        return Pair(seen, paths);
    }
}
