namespace ExpLqr.Auto;

/// <summary>One quasi-Newton step on exact costs: a gradient, a direction, and a search along it.</summary>
internal static class ExactDescent
{
    /// <summary>
    /// Conventional. It has converged when a step in a freshly measured metric promises a smaller relative fall than
    /// this.
    /// </summary>
    private const double Tolerance = 1e-10;

    /// <summary>
    /// Tuned on exact plants. The longest first try of a line search, in the metric. A metric that no step has tested
    /// yet is trusted less.
    /// </summary>
    private const double Reach = 0.15,
        FreshReach = 0.04;

    /// <summary>
    /// Tuned on exact plants. A step that gains less than the first share is slow. Below the second, times its price, a
    /// new metric comes too late to pay.
    /// </summary>
    private const double SlowFall = 0.08,
        NearlyDoneFall = 1e-3;

    /// <summary>
    /// Tuned on exact plants. The age, in prices of a new metric, from which a metric of scales alone, a stale one or
    /// any one is replaced.
    /// </summary>
    private const double FirstMetricAge = 0.5,
        StaleAge = 1.5,
        OverdueAge = 2;

    /// <summary>Tuned on exact plants. The metric is stale after this much travel in it.</summary>
    private const double StaleTravel = 0.3;

    /// <summary>
    /// Conventional. Most of a cost that has hardly fallen may be a constant, so the tolerance is then this share of
    /// the fall so far, as far as round-off allows.
    /// </summary>
    private const double ShareOfFall = 1e-6,
        LeastTolerance = 10 * ExactCosts.RoundOff;

    /// <summary>
    /// Tuned on plants with a constant. A cautious step first tries no more than this share of the gain, or else the
    /// length of the step before.
    /// </summary>
    private const double TrustedShare = 0.1;

    /// <summary>Conventional. Far more than any smooth cost has needed.</summary>
    private const int MostSteps = 500;

    public static async Resumable<LearnerState> Step(LearnerState state, DescentMemory memory, StepOracle oracle)
    {
        var costs = new ExactCosts(oracle, state.Gain, state.Cost!.Value);
        bool fresh = memory.MetricAge == 0;
        (KroneckerMetric metric, Matrix<double> slopes) =
            state.Metric is null ? await MetricProbes.First(costs)
            : fresh ? await MetricProbes.Full(costs, state.Metric, memory.LastStep?.Gradient)
            : (state.Metric, Matrix<double>.Build.SameAs(state.Gain));

        // Measuring the metric has given the first row and column. One query does for a slope, as the curvature along
        // an axis is near 1.
        double nudge = 2 * Math.Sqrt(ExactCosts.RoundOff);
        for (int i = fresh ? 1 : 0; i < slopes.RowCount; i++)
        {
            for (int j = fresh ? 1 : 0; j < slopes.ColumnCount; j++)
            {
                slopes[i, j] = costs.Plausible(await costs.Rise(nudge * metric.Axis(i, j)) / nudge - nudge / 2);
            }
        }

        Matrix<double> gradient = metric.Gradient(slopes) * costs.Cost,
            step = -slopes;
        if (
            !fresh
            && memory.LastStep is { } last
            && last with { Gradient = gradient - last.Gradient } is var secant
            && secant.Step.Dot(secant.Gradient) > 0
        )
        {
            metric = QuasiNewton.Adapt(metric, secant, costs.Cost);
            slopes = metric.Slopes(gradient) / costs.Cost;
            step = QuasiNewton.Step(slopes, metric, secant, costs.Cost);
        }

        double slope = step.Dot(slopes);
        double norm = step.FrobeniusNorm();
        Matrix<double> direction = metric.Change(step);
        costs.Expect(direction.IsFinite() && gradient.IsFinite() && memory.Steps < MostSteps);
        double lastLength = (memory.LastStep?.Step.LargestEntry() ?? 0) / direction.LargestEntry();
        double trusted = Math.Max(costs.Within(TrustedShare, direction), lastLength);
        double first = Math.Min(Math.Min(1, trusted), (fresh ? FreshReach : Reach) / norm);
        double length = slope < 0 ? await LineSearch.Along(costs, direction, slope, first) : 0;
        double fallSoFar = state.FirstCost / costs.Cost - 1 ?? 1;
        double tolerance = Math.Clamp(ShareOfFall * fallSoFar, LeastTolerance, Tolerance);
        double fall = 1 - oracle.Best.Cost!.Value / costs.Cost;
        bool promisedNothing = -slope / 2 <= tolerance,
            stalled = fall < tolerance / 10;
        Ending? ending =
            promisedNothing && fresh && state.Metric is not null ? Endings.Converged(atLimit: false) : null;

        // If a fresh metric promised a fall that was not there, some cost was wrong, or a wall is in the way.
        costs.Expect(promisedNothing || !stalled || !fresh);
        memory = new(
            LastStep: length > 0 ? new(length * direction, gradient) : null,
            MetricAge: memory.MetricAge + 1,
            Travel: (fresh ? 0 : memory.Travel) + length * norm,
            memory.Steps + 1
        );
        bool metricIsDue = promisedNothing || stalled || MetricIsDue(memory, fall, slopes.RowCount, slopes.ColumnCount);
        memory = metricIsDue ? memory with { MetricAge = 0 } : memory;
        return state with
        {
            Gain = oracle.Best.Gain,
            Cost = oracle.Best.Cost,
            Metric = metric,
            Descent = memory,
            Ending = ending,
        };
    }

    /// <summary>
    /// Weighs what a new metric costs, counted in steps, against how stale the metric is and how much is left to gain.
    /// </summary>
    private static bool MetricIsDue(DescentMemory memory, double fall, int inputs, int states)
    {
        double price = (inputs * (inputs + 1) + states * (states + 1)) / 2.0 / (inputs * states + 2);
        bool slow = fall < SlowFall,
            nearlyDone = fall <= NearlyDoneFall * price;
        bool onlyScalesKnown = memory.MetricAge == memory.Steps && memory.MetricAge >= FirstMetricAge * price;
        bool stale = memory.Travel > StaleTravel && memory.MetricAge >= StaleAge * price;
        bool overdue = memory.MetricAge >= OverdueAge * (price + 1);
        return (slow && onlyScalesKnown) || (slow && stale && !nearlyDone) || overdue;
    }
}
