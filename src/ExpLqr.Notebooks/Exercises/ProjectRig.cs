using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>
/// The plant of the course's project: 4 states, 2 inputs, Q = I and R = I, drawn from a student's number. It gives
/// noisy costs of experiments of 60 samples, up to a budget. The same number gives the same plant in every release.
/// </summary>
public sealed class ProjectRig : ICostOracle
{
    private const int States = 4;
    private const int Inputs = 2;
    private const int Horizon = 60;
    private const double OpenLoopRadius = 0.9;

    private readonly SimulatedOracle _oracle;

    /// <summary>A rig with its whole budget left.</summary>
    /// <param name="studentNumber">Any letters and digits. Case and spaces do not matter.</param>
    /// <param name="seed">Chooses the noise, and not the plant.</param>
    /// <exception cref="InvalidInputException">The number is empty.</exception>
    public ProjectRig(string studentNumber, int seed = 0)
    {
        Require.That(
            !string.IsNullOrWhiteSpace(studentNumber),
            "The student number is empty. Type yours between the quotation marks."
        );
        StudentNumber = string.Concat(studentNumber.Where(character => !char.IsWhiteSpace(character)))
            .ToUpperInvariant();
        var random = new SeededRandom(
            BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(StudentNumber)))
        );
        Noise = double.Lerp(0.01, 0.03, random.Uniform());
        do
        {
            Problem = Draw(random);
        } while (!IsFair(Problem));
        _oracle = Problem.Oracle(measurementNoise: Noise, seed: seed);
    }

    /// <summary>How many queries a rig answers.</summary>
    public static int Budget => 400;

    /// <summary>How many queries this rig has answered.</summary>
    public int Queries { get; private set; }

    /// <summary>The zero gain, which is stabilising, and costs two to four times the optimum.</summary>
    public Matrix<double> InitialGain => Problem.InitialGain.Clone();

    internal string StudentNumber { get; }

    /// <summary>The standard deviation of a measured cost, as a share of that cost.</summary>
    internal double Noise { get; }

    internal LqrProblem Problem { get; }

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The budget is spent.</exception>
    public double Cost(Matrix<double> gain)
    {
        if (Queries == Budget)
        {
            throw new InvalidOperationException(
                $"The budget of {Budget} queries is spent. Make a new rig, and stop in time. Count the queries of "
                    + "your own loop, and give AutoIterator the argument budget: ProjectRig.Budget."
            );
        }

        double cost = _oracle.Cost(gain);
        Queries++;
        return cost;
    }

    /// <summary>
    /// J(K) / J(K⋆) − 1, from the model. It is for judging a result: a method that uses it is not model-free.
    /// </summary>
    public double RelativeCostError(Matrix<double> gain) => Problem.RelativeCostError(gain);

    private static LqrProblem Draw(SeededRandom random)
    {
        Matrix<double> a = Entries(States),
            b = Entries(Inputs),
            zero = Matrix<double>.Build.Dense(Inputs, States);
        a *= OpenLoopRadius / new LinearPlant(a, b).SpectralRadius(zero);
        return new(new(a, b), new(Eye(States), Eye(Inputs)), zero, Horizon);

        Matrix<double> Entries(int columns) =>
            Matrix<double>.Build.DenseOfRowMajor(
                States,
                columns,
                Enumerable.Range(0, States * columns).Select(_ => 2 * random.Uniform() - 1).ToArray()
            );
    }

    // Every student gets a task of about the same difficulty: as much to gain, and an optimum well inside the
    // stabilising set.
    private static bool IsFair(LqrProblem problem) =>
        problem.RelativeCostError(problem.InitialGain) is >= 1 and <= 3
        && problem.Plant.SpectralRadius(problem.OptimalGain) <= 0.6;
}
