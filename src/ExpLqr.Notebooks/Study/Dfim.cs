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

    /// <summary>Read once, since a plant that changes is made thousands of times.</summary>
    private static readonly Lazy<(InductionMotor, CostWeights)> Tables = new(() => (Motor(), Reference().Weights));

    /// <summary>The paper's Table I, with the columns name, value, unit and meaning.</summary>
    public static DataFrame Parameters() =>
        DataFrame.LoadCsv(
            Open("parameters"),
            dataTypes: [typeof(string), typeof(double), typeof(string), typeof(string)],
            cultureInfo: CultureInfo.InvariantCulture
        );

    /// <summary>The motor of Table I.</summary>
    public static InductionMotor Motor() =>
        MotorTable.Motor(Parameters().Rows.ToDictionary(row => (string)row[0], row => (double)row[1]));

    /// <summary>
    /// The reference scenario: the motor by forward Euler at 10 ms, one draw of Q and R, a horizon of 20, and the gain
    /// K0 = (0.6 / ρ(A) − 1) B⁻¹A, which shrinks the open-loop poles to radius 0.6.
    /// </summary>
    /// <param name="asPrinted">Use the model as the paper prints it, with K0 made by the same rule.</param>
    public static LqrProblem Reference(bool asPrinted = false)
    {
        LinearPlant plant = Motor().Model(asPrinted).ForwardEuler(SampleTime);
        Matrix<double> start = asPrinted ? Start(plant) : Table("K0");
        return new(plant, new(Table("Q"), Table("R")), start, name: asPrinted ? "dfim (as printed)" : "dfim");
    }

    /// <summary>
    /// The reference scenario with the rotor at another electrical frequency, and with K0 made by the same rule.
    /// </summary>
    /// <param name="hertz">The frequency. That of Table I is 62 Hz.</param>
    public static LqrProblem AtRotorFrequency(double hertz)
    {
        Require.That(
            double.IsFinite(hertz),
            $"The rotor's frequency must be a finite number, but is {Numbers.Short(hertz)}."
        );
        (InductionMotor motor, CostWeights weights) = Tables.Value;
        LinearPlant plant = (motor with { RotorSpeed = Math.Tau * hertz }).Model().ForwardEuler(SampleTime);
        return new(plant, weights, Start(plant), name: $"dfim at {Numbers.Short(hertz)} Hz");
    }

    /// <summary>The reference scenario with parts replaced.</summary>
    internal static LqrProblem Reference(bool asPrinted, SuppliedParts supplied, ReadLog log)
    {
        LqrProblem reference = Reference(asPrinted);
        ContinuousPlant model = Motor().Model(asPrinted);
        Variable[] parts =
        [
            new("A", () => model.A),
            new("B", () => model.B),
            new("Q", () => reference.Weights.Q),
            new("R", () => reference.Weights.R),
            new("K0", () => reference.InitialGain),
        ];
        var contents = new Contents(parts) { IsProblem = true, Settings = new ProblemSettings().ForMotor };
        return supplied.IsEmpty
            ? reference
            : new ProblemBuilder(reference.Name, contents, supplied, log).Build(reference.Name);
    }

    private static Matrix<double> Start(LinearPlant plant) =>
        (0.6 / plant.SpectralRadius() - 1) * plant.B.Solve(plant.A);

    private static Matrix<double> Table(string name)
    {
        DataFrame table = DataFrame.LoadCsv(
            Open(name),
            header: false,
            dataTypes: [.. Enumerable.Repeat(typeof(double), 4)],
            cultureInfo: CultureInfo.InvariantCulture
        );
        return Matrix<double>.Build.Dense(4, 4, (row, column) => (double)table[row, column]);
    }

    private static Stream Open(string name) => typeof(Dfim).Assembly.GetManifestResourceStream($"dfim/{name}.csv")!;
}
