using static ExpLqr.Tests.PlaygroundProblems;

namespace ExpLqr.Tests;

/// <summary>The playground's script against the library, in a real browser.</summary>
public class PlaygroundNumbersTests(SharedBrowser browser) : IClassFixture<SharedBrowser>
{
    private static Matrix<double> GainOf(LqrProblem problem, double[] entries) =>
        Matrix<double>.Build.DenseOfRowMajor(problem.Plant.Inputs, problem.Plant.States, entries);

    [NeedsFact("browser")]
    public async Task Costs_eigenvalues_and_motion_are_the_librarys_all_over_the_map()
    {
        const string Evaluate = """
            ({ game: { model }, map: { box } }, shares) => shares.map(([across, up]) => {
              const gain = [box.x[0] + across * (box.x[1] - box.x[0]), box.y[0] + up * (box.y[1] - box.y[0])];
              const cost = model.cost(gain);
              return {
                gain, cost: cost === Infinity ? null : cost, measured: model.measure(gain), eigenvalues: model.eigenvalues(gain),
                fifthState: model.simulate(gain, [1, 0], 5)[5].state,
              };
            })
            """;
        var random = new Random(1);
        List<Point> all = [];
        foreach (LqrProblem problem in Varied)
        {
            await using WidgetPage page = await browser.OpenAsync(new Playground(problem));
            Point[] points = await page.AskAsync<Point[]>(
                Evaluate,
                Enumerable.Range(0, 60).Select(_ => new[] { random.NextDouble(), random.NextDouble() }).ToArray()
            );
            Assert.All(points, point => AssertMatches(problem, point));
            AssertClose(problem.Cost(problem.InitialGain), await page.NumberAsync("cost"), 1e-4);
            all.AddRange(points);
        }

        Assert.InRange(all.Count(point => point.Cost is null), 20, all.Count - 100);
    }

    [NeedsFact("browser")]
    public async Task The_edge_of_stability_is_where_the_spectral_radius_is_one()
    {
        foreach (LqrProblem problem in Varied)
        {
            await using WidgetPage page = await browser.OpenAsync(new Playground(problem));
            double[][] corners = await page.AskAsync<double[][]>("({ map }) => map.stableCorners");
            double[][] ends = await page.AskAsync<double[][]>("({ map }) => [map.box.x, map.box.y]");
            var inView = (
                from side in corners.Zip([.. corners.Skip(1), corners[0]])
                from share in Shorthand.Linspace(0.01, 0.99, 20)
                let point = side.First.Zip(side.Second, (start, end) => start + share * (end - start)).ToArray()
                where point.Zip(ends).All(entry => entry.First > entry.Second[0] && entry.First < entry.Second[1])
                select point
            ).ToList();

            Assert.NotEmpty(inView);
            Assert.All(inView, point => AssertClose(1, problem.Plant.SpectralRadius(GainOf(problem, point)), 1e-7));
        }
    }

    [NeedsFact("browser")]
    public async Task With_its_default_tuning_the_learner_takes_the_librarys_steps_and_converges()
    {
        foreach (LqrProblem problem in Varied)
        {
            await using WidgetPage page = await browser.OpenAsync(new Playground(problem));
            await page.ClickAsync("learn");
            await page.WaitAsync(2);
            await AssertSameRunAsync(problem, page);

            await page.AskAsync<object>("({ game }) => game.advance(1000)");
            RunResult run = await AssertSameRunAsync(problem, page);
            Assert.StartsWith("Converged", await page.TextAsync("status"), StringComparison.Ordinal);
            Assert.InRange(problem.RelativeCostError(run.Gain), 0, 1e-4);
        }
    }

    [NeedsFact("browser")]
    public async Task It_diverges_at_the_librarys_iteration_and_names_the_cause()
    {
        (double FirstEntry, double Step, string Remedy)[] cases =
        [
            (-0.3, 2e-2, "Lower the step"),
            (0.3, 1e-4, "start from a gain that stabilises"),
            (1e200, 1e-4, "start from a gain"),
        ];
        foreach ((double firstEntry, double step, string remedy) in cases)
        {
            Matrix<double> start = Rows([firstEntry, -2.5]);
            RunResult run = new ExpLqrIterator(start, step, 0.05).Run(Cart.Oracle(), 1000);
            await using WidgetPage page = await browser.OpenAsync(
                new Playground(Cart.With(initialGain: start), step, 0.05)
            );
            await page.ClickAsync("learn");
            await page.WaitAsync(4);

            string status = await page.TextAsync("status");
            Assert.StartsWith($"Diverged after {run.Iterations} iteration", status, StringComparison.Ordinal);
            Assert.Contains(remedy, status, StringComparison.Ordinal);
        }
    }

    [NeedsFact("browser")]
    public async Task A_run_that_short_experiments_mislead_is_not_called_converged()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart.With(horizon: 3), 5e-4, 0.05));
        await page.ClickAsync("learn");
        await page.AskAsync<object>("({ game }) => game.advance(1000)");

        Assert.StartsWith("Stopped after 1,000,000", await page.TextAsync("status"), StringComparison.Ordinal);
    }

    [NeedsFact("browser")]
    public async Task While_it_learns_it_warns_of_experiments_too_short_for_the_cost_or_for_an_instability()
    {
        LqrProblem brief = Cart.With(horizon: 3);
        double missed = 1 - (brief.Oracle().Cost(brief.OptimalGain) / brief.OptimalCost);
        (LqrProblem Problem, string Status)[] cases =
        [
            (Cart, "moves towards those with a lower cost"),
            (brief, FormattableString.Invariant($"3 samples miss {100 * missed:G2}%")),
            (brief.With(initialGain: Rows([0.3, -2.5])), "does not stabilise"),
        ];
        foreach ((LqrProblem problem, string status) in cases)
        {
            await using WidgetPage page = await browser.OpenAsync(new Playground(problem, 1e-4, 0.05));
            await page.ClickAsync("learn");
            Assert.Contains(status, await page.TextAsync("status"), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Only_a_mass_on_a_track_is_drawn_as_a_cart()
    {
        Assert.Equal(0.5, Playground.CartSampleTime(Cart.Plant).Value, 12);
        Assert.Equal(0.1, Playground.CartSampleTime(Mass.ForwardEuler(0.1)));
        Assert.Null(Playground.CartSampleTime(new(Cart.Plant.A, Rows([1], [0.5]))));
        Assert.Null(Playground.CartSampleTime(Varied[2].Plant));
        Assert.Null(Playground.CartSampleTime(Varied[4].Plant));
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        AssertRefused(() => new Playground(Dfim.Reference()), "two entries", "4x4");
        AssertRefused(() => new Playground(Cart, step: 0), "step");
        AssertRefused(() => new Playground(Cart, amplitude: double.NaN), "amplitude");
    }

    private static void AssertMatches(LqrProblem problem, Point point)
    {
        Matrix<double> gain = GainOf(problem, point.Gain);
        Assert.Equal(double.IsInfinity(problem.Cost(gain)), point.Cost is null);
        if (point.Cost is double cost)
        {
            AssertClose(problem.Cost(gain), cost, 1e-9);
        }

        AssertClose(problem.Oracle().Cost(gain), point.Measured, 1e-9);
        var eigenvalues = problem.Plant.ClosedLoop(gain).Evd().EigenValues;
        Assert.Equal(eigenvalues.Count, point.Eigenvalues.Length);
        Assert.All(eigenvalues, value =>
            Assert.Contains(point.Eigenvalues, drawn =>
                double.Hypot(drawn[0] - value.Real, drawn[1] - value.Imaginary) < 1e-9
            )
        );
        var state = problem.Oracle().Experiment(gain, Identity(problem.Plant.States).Column(0)).States[5];
        AssertClose(state.ToRowMatrix(), Rows(point.FifthState[..state.Count]), 1e-9);
    }

    private static async Task<RunResult> AssertSameRunAsync(LqrProblem problem, WidgetPage page)
    {
        Progress shown = await page.AskAsync<Progress>("({ game }) => ({ ...game.learner, ...game.tuning })");
        RunResult run = new ExpLqrIterator(problem.InitialGain, shown.Step, shown.Amplitude).Run(
            problem.Oracle(),
            shown.Iterations
        );
        Assert.True(shown.Iterations > 4);
        Assert.Equal(run.Queries, shown.Queries);
        AssertClose(run.Gain, GainOf(problem, shown.Gain), 1e-9);
        return run;
    }

    private sealed record Point(
        double[] Gain,
        double? Cost,
        double Measured,
        double[][] Eigenvalues,
        double[] FifthState
    );

    private sealed record Progress(double[] Gain, long Iterations, long Queries, double Step, double Amplitude);
}
