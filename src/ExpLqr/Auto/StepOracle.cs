namespace ExpLqr.Auto;

/// <summary>
/// Whoever runs the experiments, as one step of the learner sees them: it awaits a cost, and they answer. Lost
/// experiments, negative costs and a rig that keeps failing are all dealt with here, so a step sees only a positive
/// cost or a blow-up.
/// </summary>
internal sealed class StepOracle(LearnerState start, SearchSpace space)
{
    /// <summary>
    /// Conventional. NaN may be a lost experiment. It counts as a blow-up only when one gain has given it this many
    /// times.
    /// </summary>
    private const int MostLosses = 3;

    /// <summary>
    /// Conventional. After this many failures in a row, a gain that worked is tried. If that fails as often, the rig is
    /// at fault.
    /// </summary>
    private const int SuspiciousFailures = 3;

    /// <summary>
    /// Conventional. Overflow can make a sum of squares negative, but only on a scale this many times that of a true
    /// cost.
    /// </summary>
    private const double OverflowRatio = 1e6;

    private Resumable<double> _answer = new();
    private int _failuresInARow;

    public SearchSpace Space => space;

    /// <summary>The gain that waits to be measured.</summary>
    public Matrix<double> Asked { get; set; } = start.Gain;

    /// <summary>The costs told during this step.</summary>
    public List<double> Costs { get; } = [];

    /// <summary>The number of queries so far in the whole run.</summary>
    public long Time => start.Time + Costs.Count;

    /// <summary>The best gain so far, for a run whose budget ends before the step does.</summary>
    public (Matrix<double> Gain, double? Cost) Best { get; set; } = (start.Gain, start.Cost);

    public void Answer(double cost)
    {
        Costs.Add(cost);
        _answer.Complete(cost);
    }

    /// <summary>One query, whatever comes of it.</summary>
    public Resumable<double> Ask(Matrix<double> gain)
    {
        Asked = gain;
        return _answer = new();
    }

    /// <summary>The cost of a gain, which is positive, or infinity if the experiment blew up.</summary>
    public async Resumable<double> Measure(Matrix<double> gain)
    {
        double cost = await Ask(gain);
        for (int tries = 1; tries < MostLosses && double.IsNaN(cost); tries++)
        {
            cost = await Ask(gain);
        }

        bool overflowed = double.IsNegativeInfinity(cost) || (start.Cost is { } usual && cost < -OverflowRatio * usual);
        if (cost <= 0 && !overflowed && (cost = await Ask(gain)) <= 0)
        {
            bool isTrueZero = cost == 0 && await Ask(start.Gain) > 0;
            Best = isTrueZero ? (gain, 0) : Best;
            Ending atZero = isTrueZero ? Endings.ZeroCost : Endings.Constant(0);
            throw End(cost < 0 ? Endings.Negative(cost) : atZero);
        }

        bool failed = overflowed || !double.IsFinite(cost);
        _failuresInARow = failed ? _failuresInARow + 1 : 0;
        for (int tries = 1; _failuresInARow == SuspiciousFailures; tries++)
        {
            _failuresInARow = double.IsFinite(await Ask(start.Gain)) ? 0 : _failuresInARow;
            if (_failuresInARow > 0 && tries == SuspiciousFailures)
            {
                throw End(Endings.RigFailing);
            }
        }

        return failed ? double.PositiveInfinity : cost;
    }

    /// <summary>The first cost of a run. There is no gain to retreat to yet, so a failure ends the run.</summary>
    public async Resumable<double> MeasureStart()
    {
        double cost = await Measure(start.Gain);
        Ending ofStart = double.IsNaN(Costs[^1]) ? Endings.LostStart : Endings.UnstableStart;
        return double.IsFinite(cost) ? cost : throw End(start.Time > 0 ? Endings.RigFailing : ofStart);
    }

    /// <summary>To be thrown to end the run at the best gain so far.</summary>
    public StepAbandoned End(Ending ending) => Abandon(start with { Ending = ending });

    /// <summary>To be thrown to hand the run to the surrogate model, for good.</summary>
    public StepAbandoned GiveUpExactDescent() => Abandon(start with { Phase = Phase.Sizing, Descent = null });

    private StepAbandoned Abandon(LearnerState next) => new(next with { Gain = Best.Gain, Cost = Best.Cost });
}

/// <summary>Leaves a step from any depth. <see cref="Learner.Step"/> catches it, and returns the state.</summary>
internal sealed class StepAbandoned(LearnerState next) : Exception
{
    public LearnerState Next => next;
}
