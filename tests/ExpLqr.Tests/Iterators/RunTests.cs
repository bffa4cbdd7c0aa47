namespace ExpLqr.Tests;

public class RunTests
{
    private static readonly LqrProblem Problem = RandomProblem(3, 2, seed: 4, radius: 0.5);

    private static ExpLqrIterator Learner() => new(Problem.InitialGain, 1e-6, 0.01);

    [Fact]
    public void A_cancelled_run_keeps_its_result_and_goes_on_as_an_unbroken_one()
    {
        using var stop = new CancellationTokenSource();
        var (learner, simulator, queries) = (Learner(), Problem.Oracle(), 0);
        var first = learner.Run(CostOracle.From(Measure), 1000, cancellationToken: stop.Token);
        Assert.Equal((StopReason.Cancelled, 40, 39), (first.StopReason, first.Queries, first.Iterations));
        Assert.Equal(Learner().Run(simulator, 1000).Gain, learner.Run(simulator, 961).Gain);

        double Measure(Matrix<double> gain)
        {
            if (++queries == 40)
            {
                stop.Cancel();
            }

            return simulator.Cost(gain);
        }
    }

    [Fact]
    public void Progress_reports_the_state_of_a_run_that_is_under_way()
    {
        using var stop = new CancellationTokenSource();
        var reports = new Reports(stop);
        var run = Learner().Run(Problem.Oracle(), long.MaxValue, progress: reports, cancellationToken: stop.Token);
        Assert.Equal((run.Iterations, run.Gain), (reports.Latest.Iteration, reports.Latest.Gain));
    }

    [Fact]
    public void The_history_holds_powers_of_ten_and_what_was_asked_for_and_says_how_to_get_more()
    {
        var run = Learner().Run(Problem.Oracle(), 12_345, keep: [7777, 7777, 99_999, -1]);
        Assert.Superset(
            new HashSet<long> { 0, 1, 10, 100, 1000, 7777, 10_000, 12_345 },
            run.History.Select(sample => sample.Iteration).ToHashSet()
        );
        Assert.Equal(Learner().Run(Problem.Oracle(), 7777).Gain, run.At(7777).Gain);
        AssertRefused(() => run.At(7778), "keep: [7778]");
        AssertRefused(() => run.At(99_999), "ended at iteration 12345");
    }

    [Theory]
    [InlineData("exp-lqr", 3)]
    [InlineData("exp-lqr", 6)]
    [InlineData("mfpg", 3)]
    public void Iterations_allocate_nothing(string method, int states)
    {
        var problem = RandomProblem(states, 2, seed: 1, radius: 0.5);
        GainIterator learner =
            method == "mfpg"
                ? new MfpgIterator(problem.InitialGain, 1e-9, 0.01)
                : new ExpLqrIterator(problem.InitialGain, 1e-7, 0.01);
        var oracle = problem.Oracle();
        learner.Run(oracle, 50_000);

        long before = GC.GetAllocatedBytesForCurrentThread();
        var run = learner.Run(oracle, 100_000);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        // Each sample's list of queries grows by doubling, so it has allocated under twice its capacity.
        Assert.All(run.History, sample => Assert.InRange(sample.Asked.Capacity, 0, 2 * HistoryRecorder.Room));
        Assert.InRange(allocated, 0, 50_000 + run.History.Sum(sample => 2 * sizeof(double) * sample.Asked.Capacity));
        Assert.Equal(150_000, run.Iterations);
    }

    [Fact]
    public void Bad_parameters_are_named()
    {
        AssertRefused(() => new ExpLqrIterator(Identity(1), 0, 0.1), "step", "positive");
        AssertRefused(() => new MfpgIterator(Identity(1), 0.1, double.NaN), "amplitude", "NaN");
        AssertRefused(() => new ExpLqrIterator(Rows([double.NaN]), 0.1, 0.1), "initial gain", "row 1, column 1");
        AssertRefused(() => Learner().Run(Problem.Oracle()), "number of iterations");
    }

    [Fact]
    public void Gradient_descent_finds_the_scalar_optimum_and_reports_a_step_too_long()
    {
        // With a = b = q = r = 1, P is the golden ratio and K* = -1 / P.
        var problem = ScalarProblem(1, 1, 1, 1, gain: -0.2);
        var run = GradientDescent.Run(problem, 1000);
        Assert.Equal(StopReason.Converged, run.StopReason);
        AssertClose(-2 / (1 + Math.Sqrt(5)), run.Gain[0, 0], 1e-7);

        var wild = GradientDescent.Run(problem, 1000, step: 10);
        Assert.Equal((StopReason.Diverged, -0.2), (wild.StopReason, wild.Gain[0, 0]));
    }

    private sealed class Reports(CancellationTokenSource stop) : IProgress<RunSample>
    {
        public RunSample Latest { get; private set; }

        public void Report(RunSample value)
        {
            Latest = value;
            stop.Cancel();
        }
    }
}
