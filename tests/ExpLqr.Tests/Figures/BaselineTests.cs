namespace ExpLqr.Tests;

public class BaselineTests
{
    private static readonly LqrProblem Problem = ProblemGenerator.Draw(states: 3, inputs: 2, seed: 1);

    private static Race RaceOf(long budget) =>
        new([Problem], budget)
        {
            Seeds = 1,
            Steps = [1e-3],
            Amplitudes = [1e-4],
        };

    [Fact]
    public void Finite_differences_take_a_gradient_step_for_two_queries_an_entry()
    {
        Standing standing = RaceOf(12).Run([Entrant.FiniteDifferences])["finite differences"];

        Matrix<double> start = Problem.InitialGain;
        AssertClose(Problem.RelativeCostError(start - 1e-3 * Problem.Gradient(start)), standing.MedianError, 1e-4);
        Assert.Equal(Problem.RelativeCostError(start), standing.ErrorAfter(11));
    }

    [Fact]
    public void Nelder_Mead_reaches_the_Riccati_gain_and_is_cut_off_at_a_small_budget()
    {
        Assert.InRange(RaceOf(3000).Run([Entrant.NelderMead])["Nelder-Mead"].MedianError, 0, 1e-8);
        Assert.Equal(20L, RaceOf(20).Run([Entrant.NelderMead]).ToDataFrame()["queries"][0]);
    }

    [Fact]
    public void A_model_is_exact_after_n_plus_m_experiments()
    {
        Standing standing = RaceOf(10).Run([Entrant.FittedModel])["fitted model"];

        Assert.Equal(2, standing.QueriesTo(1e-12));
    }

    [Fact]
    public void Under_a_pattern_all_reach_the_local_minimum_and_under_outputs_no_model_is_fitted()
    {
        var plant = new LinearPlant(Rows([0.5, 0.2], [0.1, 0.6]), Identity(2));
        var free = new LqrProblem(plant, new(Identity(2), Identity(2)), horizon: 60);
        RaceResult result = new Race([free.WithPattern(Identity(2)), free.WithOutputs(Rows([1, 0]))], 400)
        {
            Seeds = 1,
        }.Run([Entrant.FittedModel, Entrant.NelderMead, Entrant.FiniteDifferences]);

        Assert.All(result.Runs, run => Assert.InRange(run.Error, -1e-12, 1e-9));
        Assert.Equal(5, result.Runs.Count());
        Assert.Empty(result.On("plant 2")["fitted model"].FinalErrors);
    }

    [Fact]
    public void A_method_that_a_plant_cannot_serve_is_not_applicable_and_has_not_failed()
    {
        var costsOnly = new RacePlant(
            "rig",
            Problem.InitialGain,
            _ => CostOracle.From(Problem.Cost),
            Problem.RelativeCostError
        );
        RaceResult result = new Race([costsOnly], 12) { Steps = [1e-3], Amplitudes = [1e-4] }.Run([
            Entrant.FittedModel,
            Entrant.TwoPointMfpg,
            Entrant.FiniteDifferences,
        ]);

        Assert.Equal(
            ["fitted model (n/a)", "MFPG, two-point (n/a)", "finite differences"],
            result.Summary()["method"].Cast<string>()
        );
        Assert.Equal(0, result["fitted model"].Divergences);
        Assert.Equal(new Score("n/a", "", false), result.ByPlant().Rows[0][1]);
        Assert.Equal("finite differences", result.Medians().Layers.Single().Name);
        Assert.Equal("finite differences", result.DataProfile().Layers.Single().Name);
    }
}
