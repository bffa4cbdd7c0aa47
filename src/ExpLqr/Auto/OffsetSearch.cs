namespace ExpLqr.Auto;

/// <summary>
/// Finds whether most of the cost is a constant. Along a line, a cost with a pole at distance d goes as a / (1 − t /
/// d). Its cubic term over its quadratic term is t / d, which gives d, and the curvature then gives a: the part of the
/// cost that the gain acts on. The search doubles a probe until that bend shows, or until the cost has changed too much
/// to be mostly a constant.
/// </summary>
internal static class OffsetSearch
{
    /// <summary>
    /// Tuned on plants with a constant. Below this share of each entry's guessed scale, noise or drift too often passes
    /// for a bend.
    /// </summary>
    private const double TellingLength = 0.04;

    /// <summary>Conventional. The search gives up at this share if no probe has changed the cost.</summary>
    private const double LongestBlindLength = 0.5;

    /// <summary>Derived. A probe with this bend has gone only a twentieth of the way to the pole.</summary>
    private const double ClearBend = 0.05;

    /// <summary>Derived. A true bend doubles with the probe. That of rounding shrinks, and has either sign.</summary>
    private const double LeastBendGrowth = 1.3,
        MostBendGrowth = 3;

    /// <summary>Derived. A quadratic grows fourfold when the probe doubles. Twice that is a wall.</summary>
    private const double WallGrowth = 8;

    /// <summary>Conventional. A term is measured when it is this many times the error of one cost.</summary>
    private const double ClearOfError = 4;

    /// <summary>
    /// Tuned on plants with a constant. Where the gain acts on more than this share of the cost, the constant does no
    /// harm.
    /// </summary>
    private const double HarmlessShare = 0.1;

    /// <summary>
    /// Tuned on plants with a constant. The share of a to leave in the cost, since a random line passes wide of the
    /// nearest pole.
    /// </summary>
    private const double ShareLeft = 0.25;

    /// <summary>
    /// Derived. What is left of the cost is at least this many times its error, so that the noise stays near the usual
    /// 1%.
    /// </summary>
    private const double LeastErrorsLeft = 1 / SurrogateDescent.UsualNoise;

    /// <param name="oracle">Measures the costs.</param>
    /// <param name="gain">The gain to probe around.</param>
    /// <param name="cost">Its cost.</param>
    /// <param name="noise">The standard deviation of a cost, relative to it.</param>
    /// <returns>The offset, or null if the cost shows no large constant.</returns>
    public static async Resumable<CostOffset?> Find(StepOracle oracle, Matrix<double> gain, double cost, double noise)
    {
        Matrix<double> direction = Direction(oracle.Space, gain);
        List<double> costs = [cost];
        Pair? last = null;
        for (
            double length = ProbeSizing.FirstLength;
            direction.LargestEntry() * length is > 0 and var change && change < oracle.Space.Bound;
            length *= 2
        )
        {
            (Matrix<double> ahead, Matrix<double> behind) = (gain + length * direction, gain - length * direction);
            if (
                !IsHarmful(LeastErrorsLeft * Error() / ShareLeft)
                || !oracle.Space.Holds(ahead)
                || !oracle.Space.Holds(behind)
            )
            {
                return null;
            }

            costs.Add(await oracle.Measure(ahead));
            costs.Add(double.IsFinite(costs[^1]) ? await oracle.Measure(behind) : costs[^1]);
            var pair = Pair.Of(costs[^2] - cost, costs[^1] - cost, last);
            double measurable = ClearOfError * Error();
            if (last?.Size > measurable && !(pair.Size < WallGrowth * last.Size))
            {
                return Leaving(last.Size);
            }

            bool curves = last is not null && Math.Abs(pair.Even) > measurable;
            bool isBlind = length > LongestBlindLength && pair.Size <= measurable;
            if (isBlind || !IsHarmful(pair.Size / ShareLeft) || (curves && !IsHarmful(pair.Part)))
            {
                return null;
            }

            bool bends = pair.Nearness > ClearBend && Math.Abs(pair.Bend * pair.Even) > 2 * measurable;
            bool bendsSteadily = bends && pair.Bend / last?.Bend is > LeastBendGrowth and < MostBendGrowth;
            if (curves && (bendsSteadily || (bends && noise > 0 && length > TellingLength)))
            {
                return Leaving(ShareLeft * pair.Part);
            }

            last = pair;
        }

        return null;

        double Error() => Math.Max(noise * cost, CostResolution.RoundingError(cost, costs));

        bool IsHarmful(double part) => part < HarmlessShare * cost;

        CostOffset? Leaving(double part) =>
            Math.Max(part, LeastErrorsLeft * Error()) is var left && IsHarmful(left)
                ? new(cost - left, left / 2)
                : null;
    }

    /// <summary>
    /// A change of unit length in the guessed scales, with seeded signs. It leaves alone the entries that are near a
    /// limit.
    /// </summary>
    private static Matrix<double> Direction(SearchSpace space, Matrix<double> gain)
    {
        (KroneckerMetric guess, var random) = (KroneckerMetric.Guess(gain, ProbeSizing.ZeroShare), new SeededRandom(0));
        Matrix<double> all =
            guess.Change(gain.Map(_ => Math.CopySign(1, random.Normal()), Zeros.Include))
            / Math.Sqrt(gain.RowCount * gain.ColumnCount);
        return space.WithRoomBothWays(all * ClearBend) / ClearBend;
    }

    /// <summary>Two probes, either way along the line.</summary>
    /// <param name="Odd">Half the difference of their rises.</param>
    /// <param name="Even">The mean of their rises.</param>
    /// <param name="Bend">The cubic term over the quadratic one.</param>
    /// <param name="Nearness">
    /// t / d: the bend, or what the quartic term implies if that is more, as between two poles.
    /// </param>
    private sealed record Pair(double Odd, double Even, double Bend, double Nearness)
    {
        public double Size => Math.Abs(Odd) + Math.Abs(Even);

        /// <summary>The part a of the cost. A cost cannot fall below zero, so a slope implies some too.</summary>
        public double Part => Math.Max(Math.Abs(Even) / (Nearness * Nearness), Odd * Odd / (4 * Math.Abs(Even)));

        public static Pair Of(double up, double down, Pair? half)
        {
            // Taking away what the pair of half the length predicts leaves this share of the terms in t³ and t⁴.
            const double Left = 0.75;
            (double odd, double even) = ((up - down) / 2, (up + down) / 2);
            (double cubic, double quartic) = half is null
                ? (0, 0)
                : ((odd - 2 * half.Odd) / Left, (even - 4 * half.Even) / Left);
            return new(odd, even, cubic / even, Math.Max(Math.Abs(cubic / even), Math.Sqrt(Math.Abs(quartic / even))));
        }
    }
}
