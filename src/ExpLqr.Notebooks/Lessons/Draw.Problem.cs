using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebooks 00 and 01.
public static partial class Draw
{
    /// <summary>A run's measured costs and its filtered cost, against its queries.</summary>
    public static Plot Learning(RunResult run)
    {
        var queries = run.History.Select(sample => sample.Queries);
        Plot plot = new Plot("queries", "cost", "Learning from costs alone")
            .LogX()
            .Points(queries, run.History.Select(sample => sample.MeasuredCost), "measured costs y", Hue.Blue)
            .Line(queries, run.History.Select(sample => sample.Filter ?? double.NaN), "filtered cost z", Hue.Orange);
        return run.StopReason == StopReason.Diverged
            ? plot.LogY().Titled("This run diverged")
            : plot.Labelled("measured costs y", 1000, "bottom left").Labelled("filtered cost z", 4000);
    }

    /// <summary>The cost of every gain, and a run's path from its first guess.</summary>
    public static Plot LearnersPath(LqrProblem problem, RunResult run)
    {
        Matrix<double> first = run.History[0].Gain;
        return Landscape(problem, first)
            .GainPath(run, "", Hue.Blue)
            .Mark(first, "")
            .Note(first[0, 0], first[0, 1], "first guess", "bottom left");
    }

    /// <summary>
    /// The response of x⁺ = growth · x + u beside the cost of every gain, with a slider for the gain.
    /// </summary>
    public static Figure ReactorGains(double growth, Func<double, double> cost)
    {
        double[] factors = [-1.1, -0.8, -0.6, -0.3, 0, 0.2, 0.4, 0.6, 0.8, 0.95, 1.1];
        double left = -1 - growth,
            right = 1 - growth,
            best = Linspace(left, right, 401).MinBy(cost);
        return Figure.Slider(
            "gain K",
            factors.Select(factor => factor - growth),
            gain =>
            {
                double factor = growth + gain;
                string title = Math.Abs(factor) < 1 ? Invariant($"J = {cost(gain):0.00}") : "J is infinite";
                return Pair(
                    new Plot("sample t", "state x", Invariant($"x is multiplied by {factor:0.##}"))
                        .Line(UpTo(12), t => Math.Pow(factor, t), stroke: Stroke.Marked)
                        .RangeY(-2, 2),
                    new Plot("gain K", "cost J(K)", title)
                        .Line(Linspace(left + 0.005, right - 0.005, 399), cost)
                        .Mark(gain, cost(gain), hue: Hue.Red)
                        .Mark(best, cost(best), "K*")
                        .Vertical(left)
                        .Vertical(right)
                        .RangeX(left - 0.2, right + 0.2)
                        .RangeY(0, 1.15 * cost(-0.8 - growth))
                );
            },
            start: 4
        );
    }

    /// <summary>The eigenvalues of a cart's closed loop, beside its position in the given states.</summary>
    public static Figure Modes(LinearPlant cart, Matrix<double> gain, IList<Vector<double>> states) =>
        Pair(
            Charts
                .Eigenvalues(("eigenvalues of F", cart.ClosedLoop(gain)))
                .Titled(Invariant($"ρ = {cart.SpectralRadius(gain):0.00}")),
            new Plot("sample t", "position (m)", cart.SpectralRadius(gain) < 1 - 1e-9 ? "stable" : "not stable")
                .Line(UpTo(states.Count - 1), t => states[t][0], stroke: Stroke.Marked)
                .Horizontal(0)
        );

    /// <summary>Each gain's cost-to-go round half of the unit circle, which the other half repeats, and its mean.</summary>
    public static Plot CostsToGo(
        Func<Matrix<double>, Vector<double>, double> costToGo,
        params (string Name, Matrix<double> Gain)[] gains
    )
    {
        const double RoomForHalfALabel = 30;
        double[] angles = Linspace(0, 180, 61);
        var plot = new Plot("angle of the initial condition (degrees)", "cost-to-go", "J is the mean of each curve");
        foreach (var (name, gain) in gains)
        {
            double mean = angles.Skip(1).Average(Cost),
                peak = angles.MaxBy(Cost);
            string label = double.IsFinite(mean) ? Invariant($"{name}: J = {mean:F2}") : $"{name}: does not stabilise";
            plot.Line(angles, Cost, label).Labelled(label, peak, peak < RoomForHalfALabel ? "top right" : "top center");

            double Cost(double angle) => costToGo(gain, OnCircle(angle));
        }

        return plot.Vertical(90, "90°")
            .RangeY(0, 1.15 * plot.Layers.SelectMany(layer => layer.Y).Where(double.IsFinite).Append(1).Max());
    }

    /// <summary>The first twenty gains of dynamic programming on a cart.</summary>
    public static Plot BestGains(IList<Matrix<double>> gains) =>
        new Plot("samples left", "entry of the best gain", "Far from the end, the best gain is constant")
            .Line(UpTo(20)[1..], left => gains[left - 1][0, 0], "for position", stroke: Stroke.Marked)
            .Line(UpTo(20)[1..], left => gains[left - 1][0, 1], "for speed", stroke: Stroke.Marked)
            .Labelled("for position", 14)
            .Labelled("for speed", 14);

    /// <summary>
    /// Forty iterations of a descent on the map, beside their errors, with a slider for the step size.
    /// </summary>
    public static Figure Descents(LqrProblem problem, Func<double, List<Matrix<double>>> descend) =>
        Figure.Slider(
            "step size γ",
            [0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4],
            step =>
            {
                var path = descend(step);
                int last = path.Count - 1;
                return Pair(
                    Landscape(problem, path[0]).Through(path, "", Hue.Red, Stroke.Marked),
                    new Plot(
                        "iteration k",
                        "relative cost error",
                        problem.IsStabilising(path[last]) ? $"{last} iterations" : $"unstable at k = {last}"
                    )
                        .Points(UpTo(last), k => Math.Max(problem.RelativeCostError(path[k]), 1e-12), hue: Hue.Red)
                        .LogY()
                        .RangeX(-1, 41)
                        .RangeY(3e-13, 100)
                );
            },
            start: 3
        );

    /// <summary>The error of the gain for one mass, on carts of other masses.</summary>
    public static Plot WrongMass(double mass, Func<double, double> errorOn)
    {
        double[] masses = Geomspace(mass / 6, 6 * mass, 401);
        double[] safe = [.. masses.Where(each => double.IsFinite(errorOn(each)))];
        Plot plot = new Plot(
            "real mass (kg)",
            "relative cost error (%)",
            Invariant($"The optimal gain for {mass} kg, on other carts")
        )
            .Line(safe, each => 100 * errorOn(each))
            .Mark(mass, 0)
            .Note(mass, 0, "the model", "top center")
            .Vertical(mass / 4, Invariant($"{mass / 4} kg"))
            .Vertical(4 * mass, Invariant($"{4 * mass} kg"));
        foreach (var (from, to) in new[] { (masses[0], safe[0]), (safe[^1], masses[^1]) })
        {
            if (from < to)
            {
                plot.Band([from, to], [-3, -3], [100, 100], "", Hue.Grey).Note(from, 50, "unstable", "middle right");
            }
        }

        return plot.LogX().RangeX(masses[0], masses[^1]).RangeY(-3, 100);
    }

    /// <summary>The cost of the gains [0 a; b 0], beside the spectral radius on the way from b = 2 to a = 2.</summary>
    public static Figure TwoRooms(LqrProblem rooms, Func<double, double> radiusBetween) =>
        Pair(
            new Plot("heater 1, from room 2", "heater 2, from room 1", "two rooms")
                .Contour(
                    Linspace(-2.5, 2.5),
                    Linspace(-2.5, 2.5),
                    (a, b) => rooms.Cost(Mat([0, a], [b, 0])),
                    "cost J(K)",
                    log: true,
                    50 * rooms.OptimalCost,
                    "not stabilising"
                )
                .Line([0, 2], [2, 0], hue: Hue.Red)
                .Mark(0, 2)
                .Mark(2, 0),
            new Plot("fraction of the way", "spectral radius", "along the red line")
                .Line(Linspace(0, 1), radiusBetween, hue: Hue.Red)
                .Horizontal(1)
                .Note(0.5, 1, "unstable", "top center")
                .Note(0.5, 1, "stable", "bottom center")
        );
}
