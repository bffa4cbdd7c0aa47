namespace ExpLqr.Auto;

/// <summary>
/// How far a cautious run may move each entry from its gain, on imperfect costs. A loop that falls over has most often
/// just lost feedback that it needed, with no warning in the cost. So an entry only ever shrinks slowly, while it may
/// grow faster once the costs have shown that it hardly matters. The constants are tuned on fragile rigs.
/// </summary>
internal sealed class TrustRegion(LearnerState state, Matrix<double> initialGain)
{
    /// <summary>The shares of its size by which an entry may shrink, and by which it may always grow.</summary>
    private const double ShrinkShare = 0.06,
        GrowthShare = 0.12;

    /// <summary>An entry of K0 below this share of the largest says nothing of its scale, like a zero.</summary>
    private const double ZeroShare = 0.01;

    /// <summary>An entry's size counts as no less than this share of that in K0, so that it can reach zero.</summary>
    private const double LeastShareOfStart = 0.25;

    /// <summary>
    /// The length, in the metric, by which an entry may grow at the usual noise and above. Quieter costs need less.
    /// </summary>
    private const double UsualWidth = 0.25;

    /// <summary>
    /// Derived. A probe of this length times √noise lifts the cost by a third of the noise. A window of readings still
    /// shows that, so a region that is too narrow can always widen.
    /// </summary>
    private const double FaintWidth = 0.8;

    /// <summary>An entry below this share of its width is too small to matter, and may shrink as it may grow.</summary>
    private const double SlightShare = 0.8;

    /// <summary>The largest change of each entry from a safe gain, in the direction of the given sign.</summary>
    public Matrix<double> From(Matrix<double> safe, int sign)
    {
        Matrix<double> sizes = Sizes(
            safe.PointwiseAbs().PointwiseMaximum(LeastShareOfStart * initialGain.PointwiseAbs())
        );
        Matrix<double> sizesAtStart = Sizes(initialGain);
        Matrix<double> widths = state is { Surrogate: { } memory, Metric: { } metric }
            ? Width(memory) * metric.Reach
            : 0 * safe;
        return safe.MapIndexed(Change, Zeros.Include);

        double Change(int row, int column, double entry)
        {
            (double size, double width) = (sizes[row, column], widths[row, column]);
            if (sizesAtStart[row, column] <= ZeroShare * KroneckerMetric.Scale(initialGain))
            {
                // There is no feedback to lose, and only the costs can size its probes.
                return double.PositiveInfinity;
            }

            bool losesFeedback = entry * sign < 0 && entry * initialGain[row, column] > 0 && size > SlightShare * width;
            return losesFeedback ? ShrinkShare * size : Math.Max(GrowthShare * size, width);
        }
    }

    /// <summary>
    /// The length in the metric by which an entry may grow. A gain that has settled, and so is measured many times
    /// over, gets more room. Surprises and failed experiments take room away.
    /// </summary>
    private static double Width(SurrogateMemory memory)
    {
        double noise = memory.Errors.Noise;
        double forNoise = Math.Max(UsualWidth * noise / SurrogateDescent.UsualNoise, FaintWidth * Math.Sqrt(noise));
        return Math.Min(UsualWidth, forNoise * memory.Epoch.Repeats) * memory.Caution * memory.Caution;
    }

    /// <summary>The size of each entry, judged by the largest in its row and in its column.</summary>
    private static Matrix<double> Sizes(Matrix<double> gain) =>
        KroneckerMetric.Guess(gain, shareForZeros: KroneckerMetric.Negligible).Reach;
}
