namespace ExpLqr.Tests;

/// <summary>The figures beyond the paper's, made in this process.</summary>
public class ReviewersFiguresTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    private static StudyFigure Make(string name, Study study) =>
        FigureKind.Standard.Single(kind => kind.Name == name).Make(study with { Budget = 500 });

    private static double[] Heights(StudyFigure figure, string column) =>
        figure
            .Chart.ToFigure(Theme.Screen)
            .Frames[0]
            .Panels.SelectMany(plot => plot.Layers)
            .OfType<Series>()
            .Last(series => series.Column == column)
            .Y;

    [Fact]
    public void The_theorems_rate_is_the_step_times_the_curvature_and_its_radius_goes_as_the_amplitude_squared()
    {
        // With one state, J(k) = (q + r k²) / 2(1 − (a + bk)²).
        LqrProblem problem = ScalarProblem(0.5, 1, 1, 1, gain: -0.2);
        double best = problem.OptimalGain[0, 0],
            curvature = (Cost(best + 1e-4) - (2 * Cost(best)) + Cost(best - 1e-4)) / 1e-8;
        StudyFigure figure = Make(
            "theorem",
            new(problem, 1_000_000)
            {
                Step = 1e-4,
                Amplitude = 0.02,
                FilterStep = 0.05,
            }
        );

        AssertClose(1e-4 * curvature, Heights(figure, "rate_predicted")[1], 1e-5);
        Assert.InRange(Heights(figure, "rate_fitted")[1] / (1e-4 * curvature), 0.9, 1.1);
        double[] radii = Heights(figure, "radius_exact");
        Assert.InRange(radii[3] / radii[2], 3.8, 4.2);

        static double Cost(double k) => (1 + (k * k)) / (2 * (1 - Math.Pow(0.5 + k, 2)));
    }

    [Fact]
    public void EXP_LQR_follows_the_rotor_where_a_frozen_gain_does_not()
    {
        StudyFigure figure = Make("tracking", new(Motor, 200_000));

        LinearPlant last = (Dfim.Motor() with { RotorSpeed = Math.Tau * 64 }).Model().ForwardEuler(0.01);
        double frozen = new LqrProblem(last, Motor.Weights).RelativeCostError(Motor.OptimalGain);
        AssertClose(frozen, Heights(figure, "frozen")[^1], 1e-9);
        Assert.InRange(Heights(figure, "auto")[^1] / frozen, 0.9, 1.1);
        Assert.InRange(Heights(figure, "exp_lqr_exact")[^1] / frozen, 0, 0.02);
    }

    [Fact]
    public void The_rotor_drifts_on_the_motor_as_printed_too_and_under_its_own_sign()
    {
        LqrProblem printed = Dfim.Reference(asPrinted: true);
        StudyFigure figure = Make("tracking", new(printed, 100));

        LinearPlant last = (Dfim.Motor() with { RotorSpeed = Math.Tau * 64 }).Model(asPrinted: true).ForwardEuler(0.01);
        double frozen = new LqrProblem(last, printed.Weights).RelativeCostError(printed.OptimalGain);
        AssertClose(frozen, Heights(figure, "frozen")[^1], 1e-9);
        Assert.Contains("from 62 to 64 Hz", figure.Caption, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e-9, true)]
    [InlineData(1e-3, false)]
    public void The_tuning_and_the_drift_agree_on_whether_a_plant_is_the_motor(double error, bool isMotor)
    {
        var problem = new LqrProblem(new(Motor.Plant.A * (1 + error), Motor.Plant.B), Motor.Weights, Motor.InitialGain);

        Assert.Equal(isMotor, Dfim.IsReference(problem));
        Assert.Equal(isMotor, Make("tracking", new(problem, 10)).Caption.Contains("rotor", StringComparison.Ordinal));
    }

    [Fact]
    public void A_figure_needs_only_a_title_a_caption_and_a_chart()
    {
        var study = new Study(Motor, 1);
        StudyFigure figure = new FigureKind("mine", _ =>
            new("Mine", "A line.", new(new Plot("t", "y").Line([1, 2], [3, 4])))
        ).Make(study);

        Assert.Equal("y_x,y\n1,3\n2,4\n", figure.Chart.Table.ToCsv());
        Assert.Contains(
            "A line. Plant: dfim.",
            Cli.FigurePage.Section(study, figure, []).Html,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_last_error_is_the_mean_over_a_dither_period_inside_its_ripple()
    {
        StudyFigure figure = Make("cost-error", new(Motor, 4000));

        long[] last = [.. Enumerable.Range(4000 - 31, 32).Select(k => (long)k)];
        RunResult run = new ExpLqrIterator(Motor.InitialGain, 1e-7, 0.01).Run(Motor.Oracle(), 4000, last);
        double[] errors = [.. last.Select(k => Motor.RelativeCostError(run.At(k).Gain))];
        AssertClose(errors.Average(), Heights(figure, "exp_lqr_exact_mean")[^1], 1e-12);
        Assert.Equal(errors.Max(), Heights(figure, "exp_lqr_exact")[^1]);
    }

    [Fact]
    public void The_random_dither_is_as_large_as_the_periodic_one_and_its_entries_are_uncorrelated()
    {
        const int Count = 4000;
        Dither random = Dither.RandomSigns(9, 8, seed: 1);
        Matrix<double> draws = Matrix<double>.Build.DenseOfRowArrays(
            Enumerable.Range(0, Count).Select(k => random.At(k).ToRowMajorArray())
        );

        AssertClose(Dither.Exact(9, 8).At(5).FrobeniusNorm(), random.At(5).FrobeniusNorm(), 1e-12);
        Assert.InRange(
            (draws.TransposeThisAndMultiply(draws) / Count - (Identity(72) / 2)).Enumerate().Max(Math.Abs),
            0,
            0.04
        );
        Assert.InRange((draws.ColumnSums() / Count).AbsoluteMaximum(), 0, 0.05);
    }
}
