using MathNet.Numerics.Statistics;

namespace ExpLqr.Auto;

/// <summary>Where a survey starts. The names of the properties are part of a checkpoint's format.</summary>
/// <param name="Gain">The gain, which the survey holds still.</param>
/// <param name="Horizon">The horizon at which it was learned.</param>
/// <param name="Noise">
/// The relative standard deviation of one cost: zero if costs repeat exactly, and null if it is not known yet.
/// </param>
/// <param name="MustLengthen">
/// Whether learning at this horizon is stuck, so that one more sample is tried whatever the forecast.
/// </param>
/// <param name="States">n. Checkpoints before version 4 lack it.</param>
internal sealed record SurveyStart(
    Matrix<double> Gain,
    int Horizon,
    double? Noise,
    bool MustLengthen,
    int? States = null
);

/// <summary>What a survey found.</summary>
/// <param name="Horizon">The horizon to learn at next.</param>
/// <param name="Cost">
/// The gain's cost there. It is infinite if the gain failed at the horizon at which it was learned.
/// </param>
/// <param name="Growth">The test of whether the cost has stopped growing, if the survey came that far.</param>
/// <param name="Noise">The noise that it allowed for.</param>
internal sealed record SurveyResult(int Horizon, double Cost, CostGrowth? Growth, double Noise);

/// <summary>
/// Runs ever longer experiments under one gain, until the cost has grown as far as is safe or the horizon is the
/// longest allowed. It is a function of its start and the costs, and nothing else. The tuned constants were chosen on
/// 36 unstable or marginal plants, behind a cut-out.
/// </summary>
internal sealed class HorizonSurvey
{
    /// <summary>
    /// Conventional: the growth that counts as none. A gain that minimises J_T is within this share of the optimal
    /// cost.
    /// </summary>
    public const double Tolerance = 1e-3;

    /// <summary>
    /// Tuned: a longer experiment may be forecast to cost this many times the present one. From 5 on, cut-outs trip
    /// often.
    /// </summary>
    private const double MostGrowth = 3;

    /// <summary>
    /// Tuned: each experiment is longer than the last by at most the first share. Less than the second is not worth a
    /// new stage.
    /// </summary>
    private const double LongestStride = 0.5,
        ShortestStride = 0.125;

    /// <summary>
    /// Conventional: the test compares horizons this far apart, and a cost that still grows is followed no further.
    /// </summary>
    private const int Span = 4;

    /// <summary>
    /// Derived: so many pairs of costs give the growth to 0.4 times the noise of one. A few costs give the noise's
    /// size.
    /// </summary>
    private const int Pairs = 12,
        NoiseRepeats = 6;

    /// <summary>Conventional, in standard deviations: what noise can explain, and what it plainly cannot.</summary>
    private const double Deviations = 3,
        GlitchDeviations = 6;

    /// <summary>Derived: three costs at the start, and a few for the strides that rounding cuts short.</summary>
    private const int ExtraQueries = 7;

    private readonly int _maxHorizon;
    private readonly Resumable<SurveyResult> _run;
    private CostCurve _curve = new(0);
    private double _noise;

    public HorizonSurvey(SurveyStart start, int maxHorizon)
    {
        (Start, _maxHorizon) = (start, maxHorizon);
        _run = Run();
    }

    public SurveyStart Start { get; }

    public SurveyOracle Oracle { get; } = new();

    /// <summary>Null while it waits for a cost.</summary>
    public SurveyResult? Result => _run.IsCompleted ? _run.GetResult() : null;

    /// <summary>The growth that two single costs can show when there is next to none.</summary>
    private double Unseen => Tolerance + Deviations * _noise;

    /// <summary>The queries that a survey of a settled gain takes, with some to spare for lost experiments.</summary>
    public static int UsualQueries(double? noise, int horizon, int maxHorizon) =>
        (int)Math.Log((double)maxHorizon / horizon, 1 + LongestStride) + ExtraQueries + (noise == 0 ? 0 : 3 * Pairs);

    private async Resumable<SurveyResult> Run()
    {
        _noise = Start.Noise ?? await MeasureNoise();
        _curve = new(_noise);
        int stretch = Math.Max(1, Start.Horizon / Span);
        for (int horizon = Start.Horizon - 2 * stretch; horizon <= Start.Horizon; horizon += stretch)
        {
            _curve.Add(horizon, horizon == 0 ? 0 : await Oracle.Repeat(horizon));
            if (double.IsInfinity(_curve.Last.Cost))
            {
                return new(Start.Horizon, double.PositiveInfinity, null, _noise);
            }
        }

        CostGrowth? growth = await Lengthen() is { } from ? await Test(from) : null;
        CostCurve.Point next = _curve.AtMost(NextHorizon(growth))!;
        return new(next.Horizon, next.Cost, growth, _noise);
    }

    /// <summary>
    /// Learning changes how fast the response dies away, so a new horizon is twice that at which the cost levelled off.
    /// </summary>
    private int NextHorizon(CostGrowth? growth)
    {
        if (growth is not { Stopped: true })
        {
            return growth is null || growth.From == _maxHorizon / 2 ? _curve.Last.Horizon : 2 * growth.From;
        }

        int levelled = _curve.FlatFrom(Start.Horizon, Unseen).Horizon;
        return levelled == Start.Horizon ? levelled : 2 * levelled;
    }

    /// <summary>
    /// Lengthens the experiment. Returns the point from which to test the growth, or null if the cost still plainly
    /// grows. A cost that looks level is followed to the longest horizon, since a slow mode may show only there.
    /// </summary>
    private async Resumable<CostCurve.Point?> Lengthen()
    {
        double limit = MostGrowth * _curve.Last.Cost;
        int tooLong = int.MaxValue;
        while (true)
        {
            int last = _curve.Last.Horizon;
            if (last == _maxHorizon)
            {
                CostCurve.Point levelled = _curve.FlatFrom(Start.Horizon, Unseen);
                return levelled.Horizon <= last / Span && CanTellFrom(levelled)
                    ? levelled
                    : new(last / 2, await Oracle.Repeat(last / 2));
            }

            bool farEnough = last >= Span * Start.Horizon && _curve.LastGrowth > Tolerance + GlitchDeviations * _noise;
            bool forced = Start.MustLengthen && last == Start.Horizon;
            if (farEnough || Stride(limit, tooLong, forced) is not int next)
            {
                return null;
            }

            // A forecast may miss by as much again as it allows. One forced sample may cost anything.
            double cost = await TryLonger(next);
            if (cost <= MostGrowth * limit || (forced && next == last + 1 && double.IsFinite(cost)))
            {
                _curve.Add(next, cost);
            }
            else if (forced)
            {
                tooLong = next;
            }
            else
            {
                return null;
            }
        }
    }

    /// <summary>
    /// Under noise, a cost far above its forecast may be a glitch. It is measured again, and the lower one counts.
    /// </summary>
    private async Resumable<double> TryLonger(int horizon)
    {
        double cost = await Oracle.Try(horizon);
        bool mayBeGlitch =
            _noise > 0 && double.IsFinite(cost) && cost > _curve.Forecast(horizon) * (1 + GlitchDeviations * _noise);
        return mayBeGlitch ? Math.Min(cost, await Oracle.Try(horizon)) : cost;
    }

    /// <summary>The longest next horizon whose forecast is within a limit, or null if there is none.</summary>
    private int? Stride(double limit, int tooLong, bool forced)
    {
        int last = _curve.Last.Horizon;
        int shortest = forced ? 1 : Math.Max(1, (int)(ShortestStride * last));
        for (int extra = Math.Max(1, (int)(LongestStride * last)); extra >= shortest; extra /= 2)
        {
            int next = Math.Min(last + extra, _maxHorizon);
            if (next < tooLong && (_curve.Forecast(next) <= limit || (forced && extra == 1)))
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether a cost that is level from a point on has stopped growing. A mode of a plant with n states can hide from
    /// the cost for n − 1 samples in a row, and no longer. Exact costs must also be seen to die away.
    /// </summary>
    private bool CanTellFrom(CostCurve.Point from) =>
        _curve.Last.Horizon - from.Horizon >= (Start.States ?? Start.Gain.ColumnCount)
        && (_noise > 0 || _curve.IsDyingAway);

    private async Resumable<CostGrowth> Test(CostCurve.Point from)
    {
        int to = _curve.Last.Horizon;
        (double share, double margin) = (_curve.Last.Cost / from.Cost - 1, Deviations * Math.Sqrt(2) * _noise);
        if (_noise > 0 && share <= Tolerance + margin)
        {
            (share, margin) = await MeanGrowth(from.Horizon, to);
        }

        // A cost that clearly falls as the experiment goes on is no sum over its samples, and shows nothing.
        bool isLevel = share <= Tolerance + margin && share >= -(Tolerance + GlitchDeviations * _noise);
        return new(from.Horizon, to, share, margin, Stopped: isLevel && CanTellFrom(from));
    }

    /// <summary>Measures both horizons afresh, in the order ABBA, which cancels a steady drift.</summary>
    private async Resumable<(double Share, double Margin)> MeanGrowth(int from, int to)
    {
        List<double> logs = [];
        for (int pair = 0; pair < Pairs; pair++)
        {
            bool shortFirst = pair % 2 == 0;
            double first = await Oracle.Repeat(shortFirst ? from : to),
                second = await Oracle.Repeat(shortFirst ? to : from);
            logs.Add(Math.Log(shortFirst ? second / first : first / second));
            if (!double.IsFinite(logs[^1]))
            {
                return (double.PositiveInfinity, 0);
            }
        }

        double[] sound = WithoutGlitches(logs);
        return (Math.Exp(sound.Mean()) - 1, Deviations * sound.StandardDeviation() / Math.Sqrt(sound.Length));
    }

    private async Resumable<double> MeasureNoise()
    {
        List<double> logs = [];
        while (logs.Count < NoiseRepeats)
        {
            logs.Add(Math.Log(await Oracle.Repeat(Start.Horizon)));
        }

        return
            logs.All(double.IsFinite) && WithoutGlitches(logs).StandardDeviation() is > CostCurve.RoundOff and var noise
            ? noise
            : 0;
    }

    /// <summary>The values that lie near their median. At least half do.</summary>
    private static double[] WithoutGlitches(List<double> values)
    {
        const double DeviationsInMedian = 0.6745;
        double median = values.Median(),
            deviation = values.Select(value => Math.Abs(value - median)).Median() / DeviationsInMedian;
        return [.. values.Where(value => Math.Abs(value - median) <= GlitchDeviations * deviation)];
    }
}
