using MathNet.Numerics.Distributions;

namespace ExpLqr.Auto;

/// <summary>A cost from the closing check, and the number of its query.</summary>
internal sealed record CheckReading(bool IsOfStart, double Cost, long Time);

/// <summary>
/// A least-squares fit to the log costs of two gains that were measured in turn: a level for each gain and, given
/// enough readings, a steady drift that they share. It uses nothing that the search measured, since the search favours
/// gains whose costs were lucky.
/// </summary>
internal sealed class Comparison
{
    /// <summary>Derived. With fewer readings of a gain, its scatter is unknown.</summary>
    public const int LeastOfEach = 2;

    /// <summary>Conventional. An interval leaves this chance on each side.</summary>
    private const double Tail = 0.025;

    /// <summary>
    /// Derived. With fewer readings, a term for drift would leave under three degrees of freedom, and a very wide
    /// interval.
    /// </summary>
    private const int LeastForDrift = 6;

    /// <summary>
    /// Conventional. A glitch is off by this much of the log cost, and by this many standard deviations of the other
    /// readings.
    /// </summary>
    private const double GlitchSize = 0.1,
        GlitchDeviations = 8;

    private readonly Vector<double> _terms;
    private readonly Matrix<double> _covariance;
    private readonly long _firstTime;

    private Comparison(CheckReading[] readings)
    {
        (Readings, _firstTime) = (readings, readings[0].Time);
        Matrix<double> design = Matrix<double>.Build.DenseOfRowVectors(readings.Select(Row));

        // Counted from each gain's first reading, so that costs which repeat exactly leave no round-off to pass for
        // noise.
        double[] firstLogs = [Math.Log(CostsOf(start: true).First()), Math.Log(CostsOf(start: false).First())];
        var logs = Vector<double>.Build.DenseOfEnumerable(
            readings.Select(reading => Math.Log(reading.Cost) - firstLogs[reading.IsOfStart ? 0 : 1])
        );
        _covariance = design.TransposeThisAndMultiply(design).Inverse();
        _terms = _covariance * design.TransposeThisAndMultiply(logs);
        Freedom = readings.Length - design.ColumnCount;
        Noise = (logs - design * _terms).L2Norm() / Math.Sqrt(Freedom);
        (_terms[0], _terms[1]) = (_terms[0] + firstLogs[0], _terms[1] + firstLogs[1] - firstLogs[0]);
    }

    public CheckReading[] Readings { get; }

    /// <summary>The standard deviation of one log cost.</summary>
    public double Noise { get; }

    /// <summary>The degrees of freedom of that estimate.</summary>
    public int Freedom { get; }

    /// <summary>The fit, less one glitch if there is one. Null if there are too few readings.</summary>
    /// <param name="readings">Positive, finite costs.</param>
    /// <param name="usualNoise">The noise that the search met. A reading that it could explain is no glitch.</param>
    public static Comparison? Of(CheckReading[] readings, double usualNoise)
    {
        Comparison? all = Fit(readings);
        foreach (CheckReading suspect in readings.Length > LeastForDrift ? readings : [])
        {
            if (
                Fit([.. readings.Where(reading => reading != suspect)]) is { } rest
                && Math.Abs(Math.Log(suspect.Cost) - rest.Row(suspect) * rest._terms) is var error
                && error > Math.Max(GlitchSize, GlitchDeviations * Math.Max(rest.Noise, usualNoise))
            )
            {
                return rest;
            }
        }

        return all;
    }

    public IEnumerable<double> CostsOf(bool start) =>
        Readings.Where(reading => reading.IsOfStart == start).Select(reading => reading.Cost);

    /// <summary>
    /// Student's interval for the ratio of the two gains' costs, widened by a relative error that repeats cannot show.
    /// </summary>
    public CostRatio Ratio(double rounding)
    {
        double margin = Deviations(Tail) * Noise * Math.Sqrt(_covariance[1, 1]) + rounding;
        return new(Math.Exp(_terms[1] - margin), Math.Exp(_terms[1] + margin));
    }

    /// <summary>The number of estimated standard deviations that an error exceeds with a given chance.</summary>
    public double Deviations(double chance) => StudentT.InvCDF(0, 1, Freedom, 1 - chance);

    private static Comparison? Fit(CheckReading[] readings) =>
        readings.Count(reading => reading.IsOfStart) is var starts
        && Math.Min(starts, readings.Length - starts) >= LeastOfEach
            ? new(readings)
            : null;

    private Vector<double> Row(CheckReading reading) =>
        Vector<double>.Build.DenseOfArray(
            Readings.Length < LeastForDrift
                ? [1, reading.IsOfStart ? 0 : 1]
                : [1, reading.IsOfStart ? 0 : 1, reading.Time - _firstTime]
        );
}
