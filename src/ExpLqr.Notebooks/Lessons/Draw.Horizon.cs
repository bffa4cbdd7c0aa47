using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 12.
public static partial class Draw
{
    /// <summary>A pendulum's truncated cost and its stabilising set, with a slider for the horizon.</summary>
    public static Figure MovingMinimum(LqrProblem pendulum)
    {
        var (angles, rates) = PendulumGrid(pendulum);
        Matrix<double> a = pendulum.Plant.A,
            b = pendulum.Plant.B;
        return Figure.Slider(
            "horizon T",
            [2, 4, 8, 12, 16, 20, 30, 60],
            horizon =>
            {
                SimulatedOracle oracle = pendulum.Oracle(horizon);
                Matrix<double> lowest = LowestPoint(pendulum, horizon);
                double least = oracle.Cost(lowest);
                return new Plot("gain on the angle", "gain on the angular speed")
                    .Contour(
                        angles,
                        rates,
                        (k1, k2) => oracle.Cost(Mat([k1, k2])) / least,
                        "cost / lowest cost",
                        log: true,
                        max: 5
                    )
                    .Through(
                        [Corner(1, -1), Corner(1, 1), Corner(-1, -1)],
                        "boundary of the stabilising set",
                        Hue.Black,
                        Stroke.Dashed
                    )
                    .At([lowest], "lowest cost", Hue.Red)
                    .Mark(pendulum.OptimalGain, "K*")
                    .Mark(0, 0, "no feedback")
                    .Spanning(angles, rates);
            },
            start: 4
        );

        // The stabilising gains form a triangle. Ackermann's formula gives its corners, where each eigenvalue is ±1.
        Matrix<double> Corner(double first, double second) =>
            Mat("0 -1") * b.Append(a * b).Inverse() * (a - first * Eye(2)) * (a - second * Eye(2));
    }

    /// <summary>The gain of least truncated cost on the grid of <see cref="MovingMinimum"/>.</summary>
    public static Matrix<double> LowestPoint(LqrProblem pendulum, int horizon)
    {
        var (angles, rates) = PendulumGrid(pendulum);
        return angles.SelectMany(_ => rates, (angle, rate) => Mat([angle, rate])).MinBy(pendulum.Oracle(horizon).Cost)!;
    }

    /// <summary>The horizon of each query, beside its measured cost.</summary>
    public static Figure Queries(IList<double> horizons, IList<double> costs, double optimalCost) =>
        Pair(
            new Plot("query", "horizon (samples)").Points(UpTo(costs.Count)[1..], horizons).LogY(),
            new Plot("query", "measured cost")
                .Points(UpTo(costs.Count)[1..], costs)
                .Horizontal(optimalCost, "J(K*)")
                .LogY()
        );

    /// <summary>
    /// The eigenvalues of a closed loop, with a slider for the horizon at which its gain was learned.
    /// </summary>
    public static Figure EigenvaluesByHorizon(LinearPlant plant, IDictionary<int, Matrix<double>> gainAt) =>
        Figure.Slider(
            "horizon T",
            gainAt.Keys,
            horizon =>
                Charts
                    .Eigenvalues(("learned gain", plant.ClosedLoop(gainAt[horizon])))
                    .RangeX(0.2, 1.4)
                    .RangeY(-0.4, 0.4)
                    .Titled(Invariant($"spectral radius {plant.SpectralRadius(gainAt[horizon]):F3}")),
            start: 2
        );

    private static (double[] Angles, double[] Rates) PendulumGrid(LqrProblem pendulum)
    {
        double angle = pendulum.OptimalGain[0, 0],
            rate = pendulum.OptimalGain[0, 1];
        return (Linspace(1.6 * angle, -0.2 * angle, 55), Linspace(1.8 * rate, -0.3 * rate, 43));
    }
}
