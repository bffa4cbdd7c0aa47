namespace ExpLqr.Tests;

public class CustomIteratorTests
{
    /// <summary>With a = b = q = r = 1, P is the golden ratio and K* = −1 / P.</summary>
    private static readonly LqrProblem Scalar = ScalarProblem(1, 1, 1, 1, gain: -0.2);

    [Fact]
    public void A_subclass_gets_the_run_the_table_and_the_charts()
    {
        RunResult run = new Compass(Scalar.InitialGain).Run(Scalar.Oracle());

        Assert.Equal(("Compass", StopReason.Converged, "The step is tiny."), (run.Method, run.StopReason, run.Message));
        AssertClose(-2 / (1 + Math.Sqrt(5)), run.Gain[0, 0], 1e-5);
        Assert.Equal(run.History.Count, run.ToDataFrame(Scalar).Rows.Count);
        Assert.All<Figure>([Charts.CostError(Scalar, run), Charts.SpectralRadius(Scalar, run)], chart =>
            Assert.Contains("Compass", chart.ToJson(Theme.Screen), StringComparison.Ordinal)
        );
        Assert.Equal(2, Charts.Trajectories(Scalar, run, 0, 1).Frames[0].Panels.Count);
    }

    [Fact]
    public void Single_experiments_and_whole_queries_are_measured_and_counted_as_asked()
    {
        LqrProblem problem = RandomProblem(3, 1, seed: 1);
        Vector<double> state = Vector<double>.Build.Dense([1, 2, 3]);
        var learner = new Scripted(problem.InitialGain) { Starts = new([state, null, state]) };

        RunResult run = learner.Run(problem.Oracle(), 3);

        double single = problem.Oracle().Experiment(problem.InitialGain, state).Cost;
        AssertClose(Rows([single, problem.Cost(problem.InitialGain), single]), Rows([.. learner.Costs]), 1e-9);
        Assert.Equal((1 + 3 + 1, 1), (run.History[^1].Experiments, run.Queries));
    }

    [Fact]
    public void Asking_twice_calls_the_subclass_once()
    {
        var learner = new Scripted(Rows([1])) { Starts = new([Vector<double>.Build.Dense([7])]) };
        Assert.Equal((Rows([1]), Rows([1]), 7), (learner.Ask(), learner.Ask(), learner.AskInitialState()[0]));
    }

    [Fact]
    public void A_gain_that_is_not_finite_ends_the_run_on_the_one_before()
    {
        RunResult run = new Scripted(Rows([-0.5])) { Next = gain => gain * 1e200 }.Run(CostOracle.From(_ => 1), 10);
        Assert.Equal((StopReason.Diverged, 1, -0.5e200), (run.StopReason, run.Iterations, run.Gain[0, 0]));
    }

    [Fact]
    public void Mistakes_in_a_subclass_are_named()
    {
        using var folder = new TempFolder();
        AssertRefused(
            () => new Scripted(Rows([-0.5])) { Next = _ => Identity(2) }.Run(Scalar.Oracle(), 1),
            "MoveTo",
            "2x2",
            "1x1"
        );
        AssertRefused(
            () => new Scripted(Rows([-0.5])) { Starts = new([Vector<double>.Build.Dense(2)]) }.Ask(),
            "OnAskInitialState",
            "2 entries"
        );
        AssertRefused(() => new Scripted(Rows([-0.5])).Run(Scalar.Oracle()), "does not stop by itself");
        Assert.Throws<NotSupportedException>(() => new Scripted(Rows([-0.5])).Save(folder.At("run.json")));

        RunResult idle = new Scripted(Rows([-0.5])) { Next = null }.Run(Scalar.Oracle(), 1);
        Assert.Equal(StopReason.Stalled, idle.StopReason);
        Assert.Contains("Call MoveTo", idle.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_made_from_gains_keeps_each_one_and_its_exact_effort()
    {
        RunResult run = RunResult.FromGains("halving", Halving(), [0, 1, 5], StopReason.Converged);

        Assert.Equal([8, 4, 2], run.History.Select(sample => sample.Gain[0, 0]));
        Assert.Equal([(0, 0), (1, 1), (5, 3)], run.History.Select(sample => (sample.Experiments, sample.Queries)));
        Assert.Equal((StopReason.Converged, 2), (run.StopReason, run.Iterations));

        static IEnumerable<Matrix<double>> Halving()
        {
            for (Matrix<double> gain = Rows([8, 8]); gain[0, 0] > 1; gain.Divide(2, gain))
            {
                yield return gain;
            }
        }
    }

    [Fact]
    public void Gains_that_overflow_make_a_diverged_run_whose_charts_keep_the_finite_ones()
    {
        RunResult run = RunResult.FromGains("wild", [Rows([-0.2]), Rows([-0.5]), Rows([double.NaN])]);
        Assert.Equal((StopReason.Diverged, -0.5), (run.StopReason, run.Gain[0, 0]));
        Assert.Equal([-0.2, -0.5], run.Travelled().Select(sample => sample.Gain[0, 0]));
    }

    [Fact]
    public void Gains_and_counts_that_do_not_fit_are_refused()
    {
        AssertRefused(() => RunResult.FromGains("none", []), "initial gain");
        AssertRefused(() => RunResult.FromGains("mixed", [Identity(1), Identity(2)]), "Gain 1", "2x2");
        AssertRefused(() => RunResult.FromGains("short", [Identity(1), Identity(1)], [0]), "2 gains but 1 counts");
        AssertRefused(() => RunResult.FromGains("falling", [Identity(1), Identity(1)], [4, 2]), "running totals");
    }

    [Fact]
    public void An_experiment_that_changes_its_gain_does_not_spoil_the_next()
    {
        Matrix<double> gain = Rows([1, 1, 1]);
        Assert.Equal((2, 1), (CostOracle.FromExperiment((own, _) => own[0, 0] *= 2).Cost(gain), gain[0, 0]));
    }

    /// <summary>Steps on while the cost falls, and otherwise turns round with half the step.</summary>
    private sealed class Compass(Matrix<double> start) : CustomIterator(start, stopsByItself: true)
    {
        private double _step = 0.1;
        private double _best = double.PositiveInfinity;

        protected override Matrix<double> OnAsk() => Gain + _step;

        protected override void OnTell(double cost)
        {
            if (cost < _best)
            {
                _best = cost;
                MoveTo(Gain + _step);
            }
            else if (Math.Abs(_step /= -2) < 1e-7)
            {
                Stop(ExpLqr.StopReason.Converged, "The step is tiny.");
            }
        }
    }

    private sealed class Scripted(Matrix<double> start) : CustomIterator(start)
    {
        public Queue<Vector<double>> Starts { get; init; }

        public Func<Matrix<double>, Matrix<double>> Next { get; init; } = gain => gain;

        public List<double> Costs { get; } = [];

        protected override Matrix<double> OnAsk() => Gain;

        protected override Vector<double> OnAskInitialState() => Starts?.Dequeue();

        protected override void OnTell(double cost)
        {
            Costs.Add(cost);
            if (Next is not null)
            {
                MoveTo(Next(Gain));
            }
        }
    }
}
