namespace ExpLqr.Notebooks;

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
    public static Standing[] Run(double scale, Func<double, Standing> tryStep)
    {
        double middle = Math.Round(Math.Log10(scale));
        SortedList<double, Standing> tried = [];
        foreach (int decade in Enumerable.Range(LowestDecade, Decades).Reverse())
        {
            Try(middle + decade);
        }

        while (tried.Count < Trials)
        {
            IList<double> powers = tried.Keys;
            int best = tried.IndexOfValue(Best(tried.Values)!);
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

        // Rounded, so that the step which a caption quotes is the one that ran.
        void Try(double power) => tried.Add(power, tryStep(Numbers.Rounded(Math.Pow(10, power), 2)));
    }

    public static Standing? Best(IEnumerable<Standing> trials) => trials.MinBy(trial => trial.Rank);
}
