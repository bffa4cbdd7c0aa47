using System.Globalization;
using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// The paper's doubly fed induction motor, from the tables of <c>data/dfim</c> that this library embeds.
/// </summary>
public static class Dfim
{
    /// <summary>The paper's sample time, in seconds.</summary>
    public const double SampleTime = ProblemSettings.MotorSampleTime;

    /// <summary>How far, relatively, a matrix read from a file may lie from the motor's, and still be it.</summary>
    private const double Tolerance = 1e-6;

    // Read once, since a plant that changes is made thousands of times.
    private static readonly InductionMotor TableI = MotorTable.Read(Embedded.Text("dfim/parameters.csv"));
    private static readonly CostWeights Weights = new(Table("Q"), Table("R"));

    /// <summary>The paper's Table I, with the columns name, value, unit and meaning.</summary>
    public static DataFrame Parameters() =>
        DataFrame.LoadCsvFromString(
            Embedded.Text("dfim/parameters.csv"),
            dataTypes: [typeof(string), typeof(double), typeof(string), typeof(string)],
            cultureInfo: CultureInfo.InvariantCulture
        );

    /// <summary>The motor of Table I.</summary>
    public static InductionMotor Motor() => TableI;

    /// <summary>
    /// The reference scenario: the motor by forward Euler at 10 ms, one draw of Q and R, a horizon of 20, and the gain
    /// K0 = (0.6 / ρ(A) − 1) B⁻¹A, which shrinks the open-loop poles to radius 0.6.
    /// </summary>
    /// <param name="asPrinted">Use the model as the paper prints it, with K0 made by the same rule.</param>
    public static LqrProblem Reference(bool asPrinted = false)
    {
        LinearPlant plant = TableI.Model(asPrinted).ForwardEuler(SampleTime);
        Matrix<double> start = asPrinted ? Start(plant) : Table("K0");
        return new(plant, Weights, start, name: asPrinted ? "dfim (as printed)" : "dfim");
    }

    /// <summary>
    /// The reference scenario with the rotor at another electrical frequency, and with K0 made by the same rule.
    /// </summary>
    /// <param name="hertz">The frequency. That of Table I is 62 Hz.</param>
    public static LqrProblem AtRotorFrequency(double hertz)
    {
        Require.Finite(hertz, "rotor's frequency");
        LinearPlant plant = PlantAt(hertz, asPrinted: false);
        return new(plant, Weights, Start(plant), name: $"dfim at {Numbers.Short(hertz)} Hz");
    }

    internal static LinearPlant PlantAt(double hertz, bool asPrinted) =>
        (TableI with { RotorSpeed = Math.Tau * hertz }).Model(asPrinted).ForwardEuler(SampleTime);

    /// <summary>Whether a plant is the paper's motor, wherever it was read from, and if so with which sign.</summary>
    internal static bool IsMotor(LinearPlant plant, out bool asPrinted)
    {
        asPrinted = Is(Reference(asPrinted: true).Plant);
        return asPrinted || Is(Reference().Plant);

        bool Is(LinearPlant motor) => AreAlike(motor.A, plant.A) && AreAlike(motor.B, plant.B);
    }

    /// <summary>
    /// Whether it is the motor with its own Q, R and K0, on which the paper's tuning is known to work.
    /// </summary>
    internal static bool IsReference(LqrProblem problem) =>
        IsMotor(problem.Plant, out bool asPrinted)
        && AreAlike(Weights.Q, problem.Weights.Q)
        && AreAlike(Weights.R, problem.Weights.R)
        && AreAlike(Reference(asPrinted).InitialGain, problem.InitialGain);

    /// <summary>The reference scenario with parts replaced.</summary>
    internal static LqrProblem Reference(bool asPrinted, SuppliedParts supplied, ReadLog log)
    {
        LqrProblem reference = Reference(asPrinted);
        ContinuousPlant model = TableI.Model(asPrinted);
        Variable[] parts =
        [
            new("A", () => model.A),
            new("B", () => model.B),
            new("Q", () => Weights.Q),
            new("R", () => Weights.R),
            new("K0", () => reference.InitialGain),
        ];
        var contents = new Contents(parts) { IsProblem = true, Settings = new ProblemSettings().ForMotor };
        return supplied.IsEmpty
            ? reference
            : new ProblemBuilder(reference.Name, contents, supplied, log).Build(reference.Name);
    }

    private static Matrix<double> Start(LinearPlant plant) =>
        (0.6 / plant.SpectralRadius() - 1) * plant.B.Solve(plant.A);

    private static bool AreAlike(Matrix<double> own, Matrix<double> other) =>
        own.Shape == other.Shape && (own - other).FrobeniusNorm() <= Tolerance * own.FrobeniusNorm();

    private static Matrix<double> Table(string name) => Shorthand.Mat(Embedded.Text($"dfim/{name}.csv"));
}
