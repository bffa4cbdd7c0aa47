namespace ExpLqr;

/// <summary>
/// A doubly fed induction motor at constant speed. Its states are the stator and rotor currents (i1u, i1v, i2u, i2v),
/// and its inputs the matching voltages.
/// </summary>
/// <param name="StatorInductance">L1, in henries.</param>
/// <param name="RotorInductance">L2, in henries.</param>
/// <param name="MutualInductance">Lm, in henries.</param>
/// <param name="StatorResistance">R1, in ohms.</param>
/// <param name="RotorResistance">R2, in ohms.</param>
/// <param name="FrameSpeed">ω0, the electrical speed of the reference frame, in rad/s.</param>
/// <param name="RotorSpeed">ωr, the electrical speed of the rotor, in rad/s.</param>
public sealed record InductionMotor(
    double StatorInductance,
    double RotorInductance,
    double MutualInductance,
    double StatorResistance,
    double RotorResistance,
    double FrameSpeed,
    double RotorSpeed
)
{
    /// <summary>The continuous-time model.</summary>
    /// <param name="asPrinted">
    /// Put −Lm R2 in entry (2,4) of A, as the paper prints it. The flux equations give +Lm R2, which is the default.
    /// </param>
    public ContinuousPlant Model(bool asPrinted = false)
    {
        double l1 = Require.Positive(StatorInductance, "stator inductance L1");
        double l2 = Require.Positive(RotorInductance, "rotor inductance L2");
        double lm = Require.Positive(MutualInductance, "mutual inductance Lm");
        double r1 = Require.NotNegative(StatorResistance, "stator resistance R1");
        double r2 = Require.NotNegative(RotorResistance, "rotor resistance R2");
        double leakage = Require.Positive(l1 * l2 - lm * lm, "leakage L1 L2 - Lm²");

        double stator = leakage * FrameSpeed - lm * lm * RotorSpeed;
        double rotor = leakage * FrameSpeed + l1 * l2 * RotorSpeed;
        double b1 = l1 * lm * RotorSpeed;
        double b2 = l2 * lm * RotorSpeed;
        Matrix<double> a = CreateMatrix.DenseOfRowArrays(
            [-l2 * r1, -stator, lm * r2, b2],
            [stator, -l2 * r1, -b2, asPrinted ? -lm * r2 : lm * r2],
            [lm * r1, -b1, -l1 * r2, -rotor],
            [b1, lm * r1, rotor, -l1 * r2]
        );
        Matrix<double> b = CreateMatrix.DenseOfRowArrays(
            [l2, 0, -lm, 0],
            [0, l2, 0, -lm],
            [-lm, 0, l1, 0],
            [0, -lm, 0, l1]
        );
        return new(a / leakage, b / leakage);
    }
}
