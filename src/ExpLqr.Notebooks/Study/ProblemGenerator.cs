namespace ExpLqr.Notebooks;

/// <summary>Seeded problems of any size, to race on.</summary>
public static class ProblemGenerator
{
    /// <summary>The relative cost error of K0, which is close to that of the motor's.</summary>
    private const double InitialError = 0.5;

    /// <summary>How far the spectral radius of A lies above 1, with an input for each state.</summary>
    private const double Instability = 0.2;

    private const double NegligibleTail = 1e-8;
    private const int Bisections = 30;

    /// <summary>
    /// An unstable plant with Gaussian A and B, and weights with random eigenvectors and eigenvalues uniform in (0.5,
    /// 2). A is scaled to the spectral radius 1 + 0.2 min(1, m/n). K0 lies in a random direction from K*, stabilises
    /// the plant, and costs 50% more. The horizon is the first of 20, 40, 80, … in which the squared slowest mode,
    /// under K0 and K* alike, falls below 1e-8.
    /// </summary>
    /// <param name="states">n.</param>
    /// <param name="inputs">m.</param>
    /// <param name="seed">The same sizes and seed give the same problem.</param>
    public static LqrProblem Draw(int states, int inputs, int seed = 0)
    {
        Require.Size(inputs, states, "The gain");
        var random = new SeededRandom(((long)seed << 20) + (states << 10) + inputs);
        Matrix<double> a = Gaussian(states, states, random);
        a *= (1 + Instability * Math.Min(1, (double)inputs / states)) / Spectrum.Radius(a);
        var plant = new LinearPlant(a, Gaussian(states, inputs, random) / Math.Sqrt(states));
        var weights = new CostWeights(Weight(states, 0.5, 2, random), Weight(inputs, 0.5, 2, random));
        var problem = new LqrProblem(plant, weights, name: $"random {inputs}x{states}, seed {seed}");

        Matrix<double> start = Detuned(problem, Gaussian(inputs, states, random));
        double radius = Math.Max(plant.SpectralRadius(start), plant.SpectralRadius(problem.OptimalGain));
        int horizon = LqrProblem.DefaultHorizon;
        while (Math.Pow(radius, 2 * horizon) > NegligibleTail && 2 * horizon <= Require.MaxHorizon)
        {
            horizon *= 2;
        }

        return problem.With(initialGain: start, horizon: horizon);
    }

    /// <summary>A symmetric matrix with random eigenvectors, and eigenvalues uniform between the given ones.</summary>
    internal static Matrix<double> Weight(int size, double least, double greatest, SeededRandom random)
    {
        Matrix<double> axes = Gaussian(size, size, random).QR().Q;
        return axes
            * CreateMatrix.DenseDiagonal(size, size, _ => least + (greatest - least) * random.Uniform())
            * axes.Transpose();
    }

    private static Matrix<double> Gaussian(int rows, int columns, SeededRandom random) =>
        CreateMatrix.Dense(rows, columns, (_, _) => random.Normal());

    /// <summary>A gain along the direction from K* whose error is just under <see cref="InitialError"/>.</summary>
    private static Matrix<double> Detuned(LqrProblem problem, Matrix<double> direction)
    {
        (double near, double far) = (0, 1);
        while (IsNear(far))
        {
            far *= 2;
        }

        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            double middle = (near + far) / 2;
            (near, far) = IsNear(middle) ? (middle, far) : (near, middle);
        }

        return problem.OptimalGain + near * direction;

        bool IsNear(double distance) =>
            problem.RelativeCostError(problem.OptimalGain + distance * direction) < InitialError;
    }
}
