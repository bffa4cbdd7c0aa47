namespace ExpLqr.Auto;

/// <summary>
/// The relative rises of an exact cost at plus and minus <paramref name="Length"/> times a direction.
/// </summary>
internal readonly record struct AxisProbe(double Length, double Up, double Down)
{
    /// <summary>
    /// Derived. The size at which round-off and the third derivative spoil a curvature about equally.
    /// </summary>
    public const double WantedSize = 2e-4;

    /// <summary>Derived. Outside these sizes, one or the other spoils it by more than a few percent.</summary>
    private const double LeastSize = 5e-6,
        MostSize = 5e-3;

    /// <summary>
    /// Conventional. A probe that left the cost unchanged may be hidden by rounding, so it grows more slowly than one
    /// that did not.
    /// </summary>
    private const double BlindGrowth = 10,
        MostGrowth = 300;

    /// <summary>Derived. Enough to cross twelve decades blindly.</summary>
    private const int MostTries = 12;

    /// <summary>
    /// Tuned on plants with a constant, which makes every probe look small. A cautious probe goes beyond this share of
    /// the gain only as far as it must to be usable.
    /// </summary>
    private const double NearShare = 0.003;

    /// <summary>The first derivative, with the probe as the unit of length.</summary>
    public double Slope => (Up - Down) / 2;

    /// <summary>The second derivative, with the probe as the unit of length.</summary>
    public double Curvature => Up + Down;

    /// <summary>The probe's length in the metric.</summary>
    public double Size => double.IsFinite(Curvature) ? Math.Sqrt(Credible(Curvature, Slope)) : double.PositiveInfinity;

    /// <summary>
    /// The size of a relative curvature. A cost cannot fall below zero, so a steep slope implies some.
    /// </summary>
    public static double Credible(double curvature, double slope) => Math.Max(Math.Abs(curvature), 2 * slope * slope);

    /// <summary>Probes both ways along a direction, and changes the length until the size is usable.</summary>
    public static async Resumable<AxisProbe> Along(ExactCosts costs, Matrix<double> direction, double length)
    {
        double longest = Math.Max(length, costs.Bound / direction.LargestEntry());
        double near = costs.Within(NearShare, direction);
        bool hasShrunk = false;
        length = Math.Min(length, near);
        for (int tries = 1; ; tries++)
        {
            var probe = new AxisProbe(
                length,
                await costs.Rise(length * direction),
                await costs.Rise(-length * direction)
            );
            if (probe.Size is >= LeastSize and <= MostSize)
            {
                return probe;
            }

            double factor =
                probe.Size == 0 ? BlindGrowth : Math.Clamp(WantedSize / probe.Size, 1 / MostGrowth, MostGrowth);

            // A cost that changed too much, and then not at all, is rounded.
            bool isRounded = hasShrunk && probe.Size == 0;
            costs.Expect(!isRounded && tries < MostTries && (factor < 1 || length < longest));
            hasShrunk = factor < 1;
            double usable = length * (probe.Size == 0 ? BlindGrowth : 2 * LeastSize / probe.Size);
            length = Math.Min(length * factor, Math.Min(longest, Math.Max(near, usable)));
        }
    }
}
