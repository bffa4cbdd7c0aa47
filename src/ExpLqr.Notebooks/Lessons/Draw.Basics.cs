using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>
/// The course's illustrations, whose drawing code would teach nothing in a notebook. Every range and label is computed
/// from the arguments, so a picture stays true when the reader changes the plant. Charts of runs are in
/// <see cref="Charts"/>.
/// </summary>
public static partial class Draw
{
    private const double ResponseSeconds = 15;

    /// <summary>When the responses of the course's carts lie well apart.</summary>
    private const double LabelledSecond = 2;

    /// <summary>A map shows every gain whose cost is within this multiple of the least.</summary>
    private const double MappedCostRatio = 2.5;

    /// <summary>Degrees, all round a circle.</summary>
    private static readonly double[] Turn = Linspace(0, 360, 121);

    /// <summary>
    /// A cart's position and the force on it under each gain, for 15 s from rest at 1 m. A gain that does not stabilise
    /// is named as such, and its curves end where they leave the chart.
    /// </summary>
    /// <param name="cart">A plant with the state (position, speed) and one input.</param>
    /// <param name="sampleTime">The seconds between samples.</param>
    /// <param name="gains">The gains, each with a name for the legend.</param>
    /// <exception cref="InvalidInputException">
    /// The plant has another shape, or the sample time is not positive.
    /// </exception>
    public static Figure CartResponses(
        LinearPlant cart,
        double sampleTime,
        params (string Name, Matrix<double> Gain)[] gains
    )
    {
        Require.That(cart is { States: 2, Inputs: 1 }, "A cart has two states, position and speed, and one input.");
        int samples = (int)Math.Ceiling(ResponseSeconds / Require.Positive(sampleTime, "sample time"));
        double[] seconds = Linspace(0, samples * sampleTime, samples + 1);
        var problem = new LqrProblem(cart, new CostWeights(Eye(2), Eye(1)));
        (string Name, bool Stabilises, Experiment Run)[] runs =
        [
            .. gains.Select(each =>
                (
                    each.Name,
                    problem.IsStabilising(each.Gain),
                    problem.Oracle(samples + 1).Experiment(each.Gain, Vec(1, 0))
                )
            ),
        ];
        Plot positions = Panel("position (m)", run => run.States, isHeld: false);
        foreach ((string name, _, _) in runs)
        {
            positions.Labelled(name, LabelledSecond, "middle right");
        }

        return Pair(positions, Panel("force (N)", run => run.Inputs, isHeld: true));

        Plot Panel(string quantity, Func<Experiment, IEnumerable<Vector<double>>> signal, bool isHeld)
        {
            var plot = new Plot("time (s)", quantity);
            double limit =
                2 * runs.Where(each => each.Stabilises).SelectMany(each => Values(each.Run)).Append(1).Max(Math.Abs);
            foreach ((string name, bool stabilises, Experiment run) in runs)
            {
                int shown = Values(run).TakeWhile(value => Math.Abs(value) <= limit).Count() + 1;
                var values = Values(run).Take(shown);
                var times = seconds.Take(shown);
                plot.Line(
                    isHeld ? Twice(times).Skip(1) : times,
                    isHeld ? Twice(values).SkipLast(1) : values,
                    stabilises ? name : $"{name} (does not stabilise)"
                );
            }

            return runs.All(each => each.Stabilises) ? plot : plot.RangeX(0, seconds[^1]).RangeY(-limit, limit);

            IEnumerable<double> Values(Experiment run) => signal(run).Take(seconds.Length).Select(vector => vector[0]);
        }

        static IEnumerable<double> Twice(IEnumerable<double> values) => values.SelectMany(each => new[] { each, each });
    }

    /// <summary><see cref="Charts.Landscape"/> with ranges that are fitted to the problem.</summary>
    /// <param name="problem">A problem whose gain has two entries.</param>
    /// <param name="inView">Gains that the map must include, beside K* and the gains of low cost around it.</param>
    /// <exception cref="InvalidInputException">The gain does not have two entries.</exception>
    public static Plot Landscape(LqrProblem problem, params Matrix<double>[] inView)
    {
        Require.That(problem.Plant.Inputs * problem.Plant.States == 2, "A map needs a gain with two entries.");
        Array.ForEach(inView, gain => problem.GainMatrix(gain));
        Matrix<double>[] gains = [.. LevelCurve(problem), .. inView];
        double[] first = Around(gains, 0, 0.2, 51),
            second = Around(gains, 1, 0.2, 51);
        return Charts.Landscape(problem, first, second).Spanning(first, second);
    }

    /// <summary>The values that a dither with two entries takes in one period, one entry against the other.</summary>
    /// <exception cref="InvalidInputException">The dither does not have two entries.</exception>
    public static Plot DitherPattern(Dither dither, string title = "")
    {
        const int MostLabels = 4;
        Require.That(dither.At(0).ToRowMajorArray() is [_, _], "A pattern needs a dither with two entries.");
        Plot plot = new Plot("D₀, first entry", "D₁, second entry", title)
            .EqualAxes()
            .RangeX(-1.4, 1.4)
            .RangeY(-1.4, 1.4);
        for (int k = 0; k < dither.Period; k++)
        {
            plot.Mark(dither.At(k), dither.Period <= MostLabels ? $"k = {k}" : "", Hue.Blue);
        }

        return plot;
    }

    /// <summary>
    /// A gradient with two entries and an estimate of it, as arrows on one scale, with the relative error as the title.
    /// </summary>
    /// <exception cref="InvalidInputException">One of them does not have two entries.</exception>
    public static Plot GradientEstimate(Matrix<double> gradient, Matrix<double> estimate)
    {
        double[] exact = gradient.ToRowMajorArray(),
            estimated = estimate.ToRowMajorArray();
        Require.That(exact.Length == 2 && estimated.Length == 2, "An arrow needs a gradient with two entries.");
        Plot plot = new Plot("slope, first entry", "slope, second entry").EqualAxes();
        bool estimateIsHigher = estimated[1] > exact[1];
        Arrow(exact, "true gradient", Hue.Black, !estimateIsHigher);
        if (estimate.IsFinite())
        {
            double error = (Vec(estimated) - Vec(exact)).L2Norm() / gradient.FrobeniusNorm();
            Arrow(estimated, "estimate", Hue.Red, estimateIsHigher);
            plot.Titled(Invariant($"error {100 * error:0.#}%"));
        }
        else
        {
            plot.Titled("no estimate: a cost was infinite");
            estimated = exact;
        }

        double[] x = [0, exact[0], estimated[0]],
            y = [0, exact[1], estimated[1]];
        double half = 0.65 * Math.Max(x.Max() - x.Min(), y.Max() - y.Min());
        (double middleX, double middleY) = ((x.Max() + x.Min()) / 2, (y.Max() + y.Min()) / 2);
        return plot.RangeX(middleX - half, middleX + half).RangeY(middleY - half, middleY + half);

        void Arrow(double[] tip, string name, Hue hue, bool nameAbove) =>
            plot.Arrow(0, 0, tip[0], tip[1], hue: hue)
                .Note(tip[0], tip[1], name, $"{(nameAbove ? "top" : "bottom")} {(tip[0] < 0 ? "right" : "left")}", hue);
    }

    /// <summary>
    /// The harmonics from 0 to half the period: those in use, and those on which their sums and differences land
    /// after aliasing. A clash is a harmonic of both kinds. A dither of sine and cosine pairs meets the
    /// third condition when there is no clash.
    /// </summary>
    /// <exception cref="InvalidInputException">The period is not positive.</exception>
    public static Plot HarmonicSums(int period, params int[] harmonics)
    {
        Require.That(period > 0, $"The period must be positive, but it is {period}.");
        int[] used = [.. harmonics.Select(Alias).Distinct()];
        int[] sums =
        [
            .. from first in used
            from second in used
            where second <= first
            from sum in new[] { first + second, first - second }
            select Alias(sum),
        ];
        int[] clashes = [.. used.Intersect(sums)];
        string verdict = clashes.Length switch
        {
            0 => "no clash",
            1 => "1 clash",
            _ => $"{clashes.Length} clashes",
        };
        var plot = new Plot("harmonic, after aliasing", "", $"N = {period}: {verdict}");
        foreach (int clash in clashes)
        {
            plot.Line([clash, clash], [0, 1], clash == clashes[0] ? "clash" : "", Hue.Red);
        }

        plot.Y = plot.Y with { Categories = ["", ""] };
        return plot.Points(used, _ => 1, "", Hue.Blue)
            .Note(0, 1.1, "in use", "top right", Hue.Blue)
            .Points(sums.Distinct(), _ => 0, "", Hue.Black)
            .Note(0, -0.1, "their sums and differences", "bottom right")
            .RangeY(-0.5, 1.5);

        int Alias(int harmonic) => (int)Math.Abs(Math.IEEERemainder(harmonic, period));
    }

    /// <summary>The initial condition of length 1 at an angle.</summary>
    public static Vector<double> OnCircle(double degrees) =>
        Vec(double.CosPi(degrees / 180), double.SinPi(degrees / 180));

    private static int[] UpTo(int last) => [.. Enumerable.Range(0, last + 1)];

    private static Figure Pair(Plot left, Plot right) => Figure.Grid([left, right]);

    private static Plot LogLog(string xLabel, string yLabel, string title = "") =>
        new Plot(xLabel, yLabel, title).LogX().LogY();

    /// <summary>One entry of each gain, counted row by row.</summary>
    private static IEnumerable<double> Entries(IEnumerable<Matrix<double>> gains, int entry) =>
        gains.Select(gain => gain.ToRowMajorArray()[entry]);

    private static Plot Through(
        this Plot plot,
        IEnumerable<Matrix<double>> gains,
        string name,
        Hue hue,
        Stroke stroke = Stroke.Solid
    ) => plot.Line(Entries(gains, 0), Entries(gains, 1), name, hue, stroke);

    private static Plot At(this Plot plot, Matrix<double>[] gains, string name, Hue hue) =>
        plot.Points(Entries(gains, 0), Entries(gains, 1), name, hue);

    private static Plot Mark(this Plot plot, Matrix<double> gain, string label, Hue hue = Hue.Black) =>
        plot.Mark(gain[0, 0], gain.ToRowMajorArray()[1], label, hue);

    private static Plot Spanning(this Plot plot, double[] x, double[] y) =>
        plot.RangeX(x[0], x[^1]).RangeY(y[0], y[^1]);

    /// <summary>Values of one entry that span the gains, and a share of that span on each side.</summary>
    private static double[] Around(Matrix<double>[] gains, int entry, double share, int count)
    {
        var values = Entries(gains, entry);
        double margin = share * (values.Max() - values.Min());
        return Linspace(values.Min() - margin, values.Max() + margin, count);
    }

    /// <summary>
    /// Gains all round K* at which the cost first reaches <see cref="MappedCostRatio"/> times the least.
    /// </summary>
    private static IEnumerable<Matrix<double>> LevelCurve(LqrProblem problem)
    {
        const double Growth = 1.1;
        const int MostSteps = 200;
        Matrix<double> best = problem.OptimalGain;
        foreach (double angle in Linspace(0, 360, 49))
        {
            Matrix<double> offset =
                1e-3
                * (best.FrobeniusNorm() + 1e-3)
                * Matrix<double>.Build.DenseOfRowMajor(best.RowCount, best.ColumnCount, OnCircle(angle));
            for (
                int step = 0;
                step < MostSteps && problem.Cost(best + offset) < MappedCostRatio * problem.OptimalCost;
                step++
            )
            {
                offset *= Growth;
            }

            yield return best + offset;
        }
    }
}
