namespace ExpLqr.Auto;

/// <summary>
/// Looks for the least cost along a downhill line, from the near side. The cost has a pole at the edge of stability, so
/// it is modelled as slope·t + c·t² / (1 − p·t), whose least value lies before the pole at 1 / p.
/// </summary>
internal static class LineSearch
{
    /// <summary>Conventional. Enough to backtrack through the digits of a double.</summary>
    private const int MostTries = 16;

    /// <summary>
    /// Tuned on exact plants. A try is one query and a step about mn + 2, so a try must promise this much of a like
    /// share of the step's gain.
    /// </summary>
    private const double WorthwhileShare = 0.3;

    /// <summary>
    /// Tuned on exact plants. On a straight cost, the next try may be longer by this multiple. It goes only part of the
    /// way to a try that was worse.
    /// </summary>
    private const double MostExtension = 2,
        MostApproach = 0.3;

    /// <summary>
    /// Conventional. The usual safeguards of backtracking: the next try is between these shares of one that was too
    /// long.
    /// </summary>
    private const double LeastBacktrack = 0.15,
        MostBacktrack = 0.5;

    /// <summary>
    /// The best multiple of a direction whose relative slope is negative, or zero if none was an improvement.
    /// </summary>
    public static async Resumable<double> Along(ExactCosts costs, Matrix<double> direction, double slope, double first)
    {
        List<(double Length, double Rise)> tried = [];
        (double Length, double Rise) best = (0, 0);
        double worthwhile = WorthwhileShare / (direction.EntryCount + 2);
        for (double length = first; tried.Count < MostTries; )
        {
            double rise = await costs.Try(length * direction);
            tried.Add((length, rise));
            best = rise < best.Rise ? (length, rise) : best;
            (length, double expected) = Next(tried, best.Length, slope);
            bool lostInRoundOff = -slope * length < 8 * ExactCosts.RoundOff;
            bool goodEnough =
                rise > 1 || best.Rise - expected < Math.Max(worthwhile * -best.Rise, 2 * ExactCosts.RoundOff);
            if (lostInRoundOff || (best.Length > 0 && goodEnough))
            {
                break;
            }
        }

        return best.Length;
    }

    /// <summary>Where to try next, and the rise that the model expects there.</summary>
    private static (double Length, double Rise) Next(
        List<(double Length, double Rise)> tried,
        double best,
        double slope
    )
    {
        double beyond = tried
            .Select(point => point.Length)
            .Where(length => length > best)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var near = tried
            .Where(point => double.IsFinite(point.Rise))
            .OrderBy(point => Math.Abs(point.Length - best))
            .Take(2)
            .ToArray();
        if (best == 0)
        {
            double share = near.Length > 0 && near[0].Length == beyond ? -slope / (2 * Bend(near[0]) * beyond) : 0;
            return (beyond * Math.Clamp(share, LeastBacktrack, MostBacktrack), 0);
        }

        // 1 / Bend is linear in the length, and reaches zero at the pole.
        (double bend, double pole) = (Bend(near[0]), 0);
        if (near.Length == 2 && bend > 0 && Bend(near[1]) > 0)
        {
            double rate = (1 / Bend(near[1]) - 1 / bend) / (near[1].Length - best);
            double atStart = 1 / bend - rate * best;
            (bend, pole) = atStart > 0 ? (1 / atStart, -rate / atStart) : (bend, 0);
        }

        // The straighter the cost has been, the farther the next try may go.
        double straightness = Math.Clamp(near[0].Rise / (slope * best), 0, 1);
        double farthest = Math.Min(best * (1 + MostExtension * straightness), best + MostApproach * (beyond - best));
        double root = 1 - slope * pole / bend;
        double lowest = bend > 0 && root > 0 ? -slope / bend / (root + Math.Sqrt(root)) : farthest;
        double next = Math.Clamp(lowest, best * LeastBacktrack, Math.Max(best, farthest));
        bool known = tried.Any(point => Math.Abs(point.Length - next) < 0.01 * next);
        return (next, known ? 0 : slope * next + bend * next * next / (1 - pole * next));

        double Bend((double Length, double Rise) point) => (point.Rise / point.Length - slope) / point.Length;
    }
}
