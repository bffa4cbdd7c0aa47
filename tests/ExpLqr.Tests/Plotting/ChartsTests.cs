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
        radii.RemoveAt(0);

        var band = Of(Charts.SpectralRadius(Motor, run), Shape.Band).Single();
        AssertClose(radii.Max(), band.Y.Max(), 1e-9);
        Assert.True(band.X[^1] >= 2980);
        foreach (var (last, low, high) in band.X.Zip(band.Low, band.Y).Skip(1))
        {
            AssertClose(radii.GetRange((int)last - 18, 19).Min(), low, 1e-9);
            AssertClose(radii.GetRange((int)last - 18, 19).Max(), high, 1e-9);
        }
    }

    [Fact]
    public void A_history_too_thin_for_an_envelope_is_refused_with_the_remedy() =>
        AssertRefused(
            () =>
                Charts.SpectralRadius(
                    Motor,
                    new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2).Run(Motor.Oracle(), 3000)
                ),
            "WholePeriods"
        );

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
}
