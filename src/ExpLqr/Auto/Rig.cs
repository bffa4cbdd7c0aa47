namespace ExpLqr.Auto;

/// <summary>
/// Whoever runs the experiments, as one step of the learner sees them: it awaits a cost, and they answer. Lost
/// experiments, negative costs and a rig that keeps failing are all dealt with here, so a step sees only a positive
/// cost or a blow-up.
/// </summary>
internal sealed class Rig(LearnerState start, SearchSpace space)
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

    private Routine<double> _answer = new();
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

    /// <summary>Set if the step was broken off, to end the run or to go on by another method.</summary>
    public LearnerState? Interruption { get; private set; }

    public void Answer(double cost)
    {
        Costs.Add(cost);
        _answer.Complete(cost);
    }

    /// <summary>One query, whatever comes of it.</summary>
    public Routine<double> Ask(Matrix<double> gain)
    {
        Asked = gain;
        return _answer = new();
    }

    /// <summary>The cost of a gain, which is positive, or infinity if the experiment blew up.</summary>
    public async Routine<double> Measure(Matrix<double> gain)
    {
        double cost = await Ask(gain);
        for (int tries = 1; tries < MostLosses && double.IsNaN(cost); tries++)
        {
            cost = await Ask(gain);
        }

        bool overflowed =
            double.IsNegativeInfinity(cost) || (start.Cost is { } usual && cost < -OverflowRatio * AsTold(usual));
        if (cost <= 0 && !overflowed && (cost = await Ask(gain)) <= 0)
        {
            bool isTrueZero = cost == 0 && await Ask(start.Gain) > 0;
            Best = isTrueZero ? (gain, 0) : Best;
            await End(
                cost < 0 ? Endings.Negative(cost)
                : isTrueZero ? Endings.ZeroCost
                : Endings.Constant(0)
            );
        }

        bool failed = overflowed || !double.IsFinite(cost);
        _failuresInARow = failed ? _failuresInARow + 1 : 0;
        for (int tries = 1; _failuresInARow == SuspiciousFailures; tries++)
        {
            _failuresInARow = double.IsFinite(await Ask(start.Gain)) ? 0 : _failuresInARow;
            if (_failuresInARow > 0 && tries == SuspiciousFailures)
            {
                await End(Endings.RigFailing);
            }
        }

        return failed ? double.PositiveInfinity : start.Offset?.Remove(cost) ?? cost;
    }

    /// <summary>The first cost of a run. There is no gain to retreat to yet, so a failure ends the run.</summary>
    public async Routine<double> MeasureStart()
    {
        double cost = await Measure(start.Gain);
        bool wasLost = double.IsNaN(Costs[^1]);
        return double.IsFinite(cost)
            ? cost
            : await End(
                start.Time > 0 ? Endings.RigFailing
                : wasLost ? Endings.LostStart
                : Endings.UnstableStart
            );
    }

    /// <summary>A measured cost as the rig told it, with its constant.</summary>
    public double AsTold(double cost) => start.Offset?.Restore(cost) ?? cost;

    /// <summary>
    /// Before the first move, looks for a large constant in the cost. If there is one, the run starts again without it,
    /// and what awaits this never goes on.
    /// </summary>
    public async Routine<double> RuleOutOffset(double cost, double noise) =>
        start is { Metric: null, Offset: null } && await OffsetSurvey.Find(this, start.Gain, cost, noise) is { } offset
            ? await Interrupt(start with { Phase = Phase.Starting, Descent = null, Offset = offset })
            : 0;

    /// <summary>Ends the run at the best gain so far. What awaits this never goes on.</summary>
    public Routine<double> End(Ending ending) => Interrupt(start with { Ending = ending });

    /// <summary>Hands the run to the surrogate model, for good. What awaits this never goes on.</summary>
    public Routine<double> GiveUpExactDescent() => Interrupt(start with { Phase = Phase.Sizing, Descent = null });

    private Routine<double> Interrupt(LearnerState next)
    {
        Interruption = next with { Gain = Best.Gain, Cost = Best.Cost };
        return new();
    }
}
