namespace ExpLqr.Notebooks;

/// <summary>
/// The search that every method in a race gets: the same first values, and the same number of trials.
/// </summary>
internal static class StepSearch
{
    public const int Trials = 12;
    public const int AmplitudeTrials = 6;

    /// <summary>Starts from the eight powers of ten from 1e-4 to 1e3 times the scale.</summary>
    public static Standing Steps(double scale, Func<double?, Standing> attempt) =>
        Run(lowestPower: Math.Round(Math.Log10(scale)) - 4, decades: 8, Trials, attempt);

    /// <summary>Starts from the calibration's amplitude, a tenth of it and a hundredth.</summary>
    public static Standing Amplitudes(double calibrated, Func<double?, Standing> attempt) =>
        Run(lowestPower: Math.Log10(calibrated) - 2, decades: 3, AmplitudeTrials, attempt);

    public static Standing Best(IEnumerable<Standing> trials) => trials.MinBy(trial => trial.Rank)!;

    /// <summary>
    /// Tries all the decades, since the error need not have one dip. Each further trial halves the wider gap beside the
    /// best value so far, or goes a decade on if that value is the least or the greatest.
    /// </summary>
    /// <returns>The best trial.</returns>
    private static Standing Run(double lowestPower, int decades, int trials, Func<double?, Standing> attempt)
    {
        SortedList<double, Standing> tried = [];
        foreach (int decade in Enumerable.Range(0, decades))
        {
            Try(lowestPower + decade);
        }

        while (tried.Count < trials)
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

        return Best(tried.Values);

        // Rounded, so that the value which a caption quotes is the one that ran.
        void Try(double power) => tried.Add(power, attempt(Numbers.Rounded(Math.Pow(10, power), 2)));
    }
}
