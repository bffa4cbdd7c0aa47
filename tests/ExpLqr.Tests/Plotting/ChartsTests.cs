namespace ExpLqr.Tests;

public class ChartsTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    private static Series[] Of(Plot plot, Shape shape) =>
        [.. plot.Layers.OfType<Series>().Where(series => series.Shape == shape)];

    [Fact]
    public void A_divergence_is_marked_where_it_happened_and_the_restored_gain_is_not_drawn()
    {
        var run = new MfpgIterator(Motor.InitialGain, 1e-8, 1e-2).Run(Motor.Oracle(), 200_000);
        var plot = Charts.CostError(Motor, run);
        Assert.Equal(4 * run.Queries, Of(plot, Shape.Cross)[0].X[0]);
        Assert.Equal(4 * run.History[^2].Queries, Of(plot, Shape.Line)[0].X[^1]);
        Assert.Contains(plot.Layers, layer => layer.Name == "diverged");

        // The curve rises to its cross, which stands above all of it.
        Series cross = Of(plot, Shape.Cross)[0],
            curve = Of(plot, Shape.Line)[0],
            rise = Of(plot, Shape.Line)[1];
        Assert.True(cross.Y[0] > curve.Y.Where(double.IsFinite).Max());
        Assert.Equal([(curve.X[^1], curve.Y[^1]), (cross.X[0], cross.Y[0])], rise.X.Zip(rise.Y));
    }

    [Fact]
    public void The_envelope_holds_the_extremes_of_the_gains_that_were_really_asked_for()
    {
        var (simulator, dither, radii) = (Motor.Oracle(), Dither.Paper(4, 4), new List<double>());
        var recorder = CostOracle.From(gain =>
        {
            radii.Add((Motor.Plant.A + Motor.Plant.B * gain).Evd().EigenValues.Max(value => value.Magnitude));
            return simulator.Cost(gain);
        });
        var run = new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2, dither).Run(
            recorder,
            3000,
            Charts.WholePeriods(dither, 3000)
        );

        // The first query is of K0, so the queries up to iteration k are the first k + 1.
        var band = Of(Charts.SpectralRadius(Motor, run), Shape.Band).Single();
        AssertClose(radii.Max(), band.Y.Max(), 1e-9);
        Assert.Equal((1, 3000), (band.X[0], band.X[^1]));
        foreach (int point in Enumerable.Range(2, band.X.Length - 2))
        {
            int last = (int)band.X[point];
            int count = Math.Max(19, last - (int)band.X[point - 1]);
            List<double> asked = radii.GetRange(last - count + 1, count);

            // Until samples lie more than 64 iterations apart, the history holds every query.
            double missed = last < 1400 ? 1e-9 : 0.01;
            Assert.InRange(band.Low[point] - asked.Min(), -1e-9, missed);
            Assert.InRange(asked.Max() - band.Y[point], -1e-9, missed);
        }
    }

    [Theory]
    [InlineData(100, 77, "spiker")]
    [InlineData(100_000, 87_654, "spiker (sampled queries)")]
    public void One_unstable_query_of_any_learner_shows_even_between_the_samples(int length, int when, string name)
    {
        var problem = ScalarProblem(1, 1, 1, 1, gain: -0.4);
        RunResult run = new Spiker(problem.InitialGain, when).Run(problem.Oracle(), length);

        Series band = Of(Charts.SpectralRadius(problem, run), Shape.Band).Single();
        Assert.DoesNotContain(run.History, sample => sample.Iteration == when);
        AssertClose(1.37, band.Y.Max(), 1e-12);
        Assert.InRange(band.X[band.Y.IndexOf(band.Y.Max())], when, 1.05 * when);
        Assert.Equal(name, band.Name);
    }

    [Fact]
    public void A_run_from_gains_says_that_its_queries_are_not_known() =>
        Assert.Contains(
            "not known",
            Charts
                .SpectralRadius(Motor, RunResult.FromGains("mine", [Motor.InitialGain, Motor.OptimalGain], [0, 4]))
                .Layers[0]
                .Name,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_error_below_zero_is_drawn_at_its_size_under_a_name_that_says_so()
    {
        var problem = ScalarProblem(1, 1, 1, 1, gain: -0.4);
        var plant = new RacePlant("rig", problem.InitialGain, _ => problem.Oracle(), gain => gain[0, 0] + 0.5);
        var entrant = Entrant.FromRun(
            "mine",
            start => RunResult.FromGains("", [start.Gain, Rows([-0.75])], [0, 5]),
            false,
            false
        );

        Series below = Of(new Race([plant], 10).Run([entrant]).Medians(), Shape.Points).Single();
        Assert.Equal("mine below the reference, by this much", below.Name);
        Assert.Equal((5, 0.25), (below.X.Min(), below.Y.Distinct().Single()));
    }

    [Fact]
    public void Under_a_pattern_the_reference_is_called_local()
    {
        LqrProblem problem = new LqrProblem(
            new(Rows([0.5, 0.3], [0, 0.8]), Identity(2)),
            new(Identity(2), Identity(2))
        ).WithPattern(Identity(2));
        RunResult run = new ExpLqrIterator(problem.InitialGain, 1e-6, 0.01).Run(problem.Oracle(), 50);

        Assert.Contains("local minimum", Charts.CostError(problem, run).Y.Label, StringComparison.Ordinal);
        Plot radius = Charts.SpectralRadius(problem, run);
        Assert.Contains(Of(radius, Shape.Horizontal), level => level.Label == "at a local minimum");
        Assert.InRange(
            problem.SpectralRadius(run.Gain),
            radius.Layers.OfType<Series>().First().Low[^1],
            radius.Layers[0].Y[^1]
        );
    }

    [Fact]
    public void A_plant_that_swings_is_followed_evenly_and_a_thin_history_is_not_joined_up()
    {
        const long Queries = 20_000;
        var learner = () => new ExpLqrIterator(Rows([-0.6]), 1e-12, 0.01);
        RunResult even = learner().Run(new ChangingOracle(query => At(query).Oracle(), 100), Queries);
        RunResult thin = learner().Run(At(0).Oracle(), Queries);

        Series[] curves = [.. Charts.Tracking(At, Queries, even, thin).Layers.Cast<Series>()];
        Assert.Equal([Shape.Line, Shape.Points], curves.Select(curve => curve.Shape));
        Assert.InRange(curves[0].X.Zip(curves[0].X.Skip(1), (left, right) => right - left).Max(), 1, 101);

        static LqrProblem At(long query) => ScalarProblem(1 + (0.2 * Math.Sin(query / 500.0)), 1, 1, 1, gain: -0.6);
    }

    [Fact]
    public void A_method_has_one_colour_whatever_it_is_drawn_beside()
    {
        var problem = ScalarProblem(1, 1, 1, 1, gain: -0.4);
        RunResult mine = new Spiker(problem.InitialGain, 0).Run(problem.Oracle(), 5);
        RunResult ours = new ExpLqrIterator(problem.InitialGain, 1e-3, 0.01).Run(problem.Oracle(), 5);

        Hue[] both = Hues(Charts.CostError(problem, mine, ours));
        Assert.Equal(both.Reverse(), Hues(Charts.SpectralRadius(problem, ours, mine))[..2]);
        Assert.Equal(both[1], Hues(new Plot("", "").Line([1], [1], "other").Line([1], [1], "EXP-LQR"))[1]);
        Assert.Equal(2, Hues(Charts.CostError(problem, ours, ours)).Distinct().Count());

        static Hue[] Hues(Plot plot) => [.. new Palette().Colour(plot, hasField: false).Select(drawn => drawn.Hue)];
    }

    [Fact]
    public void Trajectories_run_under_the_dithered_gain()
    {
        // The scalar dither is 1 at k = 1, and 0 at k = 0, so that the gain has not moved.
        var problem = ScalarProblem(1, 1, 1, 1, gain: -0.75, horizon: 3);
        var run = new ExpLqrIterator(problem.InitialGain, 1e-3, 0.25).Run(problem.Oracle(), 5);
        Assert.Equal([1, 0.5, 0.25, 0.125], Charts.Trajectories(problem, run, 1).Frames[0].Panels[0].Layers[0].Y);
    }

    [Fact]
    public void An_ensemble_gives_both_dithers_the_same_seeded_draws_and_counts_divergences()
    {
        var study = new Study(Motor, 10) { Draws = 5, Seed = 3 };
        var ensemble = new Ensemble(study);
        LqrProblem[] drawn = [.. Ensemble.Draws(study).Select(draw => draw.Problem)];
        Assert.Equal(
            from problem in drawn
            from dither in study.Dithers
            select new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2, dither)
                .Run(problem.Oracle(), 10)
                .FinalError(problem),
            ensemble.Members.Select(member => member.Run.Error)
        );
        Assert.All(drawn.SelectMany(problem => problem.Weights.Q.Evd().EigenValues), value =>
            Assert.InRange(value.Real, 0, 2)
        );
        Assert.Equal(5, drawn.Select(problem => problem.Weights.Q[0, 0]).Distinct().Count());
        Assert.Equal(drawn[0].Weights.Q, Ensemble.Draws(study with { Draws = 1 })[0].Problem.Weights.Q);
        Assert.Equal((0, 10), (ensemble.Divergences("exact"), ensemble.ToDataFrame().Rows.Count));
        Assert.Equal(5, new Ensemble(new(Motor, 100) { Step = 1e-3, Draws = 5 }).Divergences("paper"));
    }

    /// <summary>Never moves, and asks once for the gain 0.37.</summary>
    private sealed class Spiker(Matrix<double> start, long when) : CustomIterator(start, "spiker")
    {
        protected override Matrix<double> OnAsk() => Iterations == when ? Rows([0.37]) : Gain;

        protected override void OnTell(double cost) => MoveTo(Gain);
    }
}
