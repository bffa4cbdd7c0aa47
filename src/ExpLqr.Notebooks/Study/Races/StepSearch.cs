using System.Globalization;

namespace ExpLqr.Notebooks;

/// <summary>How an entrant's runs at one setting ended, one for each seed.</summary>
/// <param name="Setting">The parameters that were tried.</param>
/// <param name="Endings">One for each seed.</param>
/// <param name="Floor">The error below which all count as equal.</param>
/// <param name="QueriesToFloor">The median of the queries that it took to reach the floor.</param>
internal sealed record Trial(
    Setting Setting,
    IReadOnlyList<Ending> Endings,
    double Floor = 0,
    double QueriesToFloor = double.PositiveInfinity
)
{
    /// <summary>The runs that diverged, or ended on a gain that does not stabilise.</summary>
    public int Failures => Endings.Count(ending => !double.IsFinite(ending.Error));

    public double MedianError => Quantiles.Median(Endings.Select(ending => ending.Error));

    /// <summary>
    /// Lower is better: fewer failures first, then the lower median, and then the quicker way to the floor.
    /// </summary>
    public (int, double, double) Rank => (Failures, Math.Max(MedianError, Floor), QueriesToFloor);
}

/// <summary>
/// The search for a step that every method in a race gets: the same first steps, and the same number of trials.
/// </summary>
internal static class StepSearch
{
    public const int Trials = 12;

    private const int LowestDecade = -4;
    private const int Decades = 8;

    /// <summary>
    /// Tries eight powers of ten around <paramref name="scale"/>, all of them, since the error need not have one dip.
    /// Each further trial halves the wider gap beside the best step so far, or goes a decade on if that step is the
    /// least or the greatest.
    /// </summary>
    /// <returns>The trials, in rising order of step.</returns>
    public static Trial[] Run(double scale, Func<double, Trial> tryStep)
    {
        double middle = Math.Round(Math.Log10(scale));
        SortedList<double, Trial> tried = [];
        foreach (int decade in Enumerable.Range(LowestDecade, Decades).Reverse())
        {
            Try(middle + decade);
        }

        while (tried.Count < Trials)
        {
            IList<double> powers = tried.Keys;
            int best = tried.IndexOfValue(Best(tried.Values));
            if (best == 0 || best == powers.Count - 1)
            {
                Try(powers[best] + (best == 0 ? -1 : 1));
            }
            else
            {
                bool isWiderAbove = powers[best + 1] - powers[best] >= powers[best] - powers[best - 1];
                Try((powers[best] + powers[isWiderAbove ? best + 1 : best - 1]) / 2);
            }
        }

        return [.. tried.Values];

        void Try(double power) => tried.Add(power, tryStep(TwoDigits(Math.Pow(10, power))));
    }

    public static Trial Best(IEnumerable<Trial> trials) => trials.MinBy(trial => trial.Rank)!;

    /// <summary>So that the value which a caption quotes is the one that ran.</summary>
    public static double TwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
