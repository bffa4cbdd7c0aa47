namespace ExpLqr.Notebooks;

/// <summary>
/// Something to <see cref="Race"/> on that is no <see cref="LqrProblem"/>, such as a nonlinear simulation.
/// </summary>
public sealed class RacePlant
{
    private readonly Matrix<double> _initialGain;
    private readonly Func<int, ICostOracle> _oracle;

    /// <summary>Creates the plant. Several threads call its functions at once.</summary>
    /// <param name="name">Its name in tables.</param>
    /// <param name="initialGain">K0, where every method starts (u = +Kx).</param>
    /// <param name="oracle">
    /// Makes the oracle of one run, from a seed for its noise. MFPG needs an <see cref="IExperimentOracle"/>.
    /// </param>
    /// <param name="relativeCostError">
    /// Judges a gain, by what no method may see. Infinity means that it does not stabilise.
    /// </param>
    public RacePlant(
        string name,
        Matrix<double> initialGain,
        Func<int, ICostOracle> oracle,
        Func<Matrix<double>, double> relativeCostError
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(oracle);
        ArgumentNullException.ThrowIfNull(relativeCostError);
        (Name, _initialGain, _oracle) = (name, Require.FiniteCopy(initialGain, "The initial gain"), oracle);
        States = Oracle(0).StatesFor(initialGain);
        ErrorOf = gain => relativeCostError(gain) is var error && double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    internal string Name { get; }

    internal Matrix<double> InitialGain => _initialGain.Clone();

    /// <summary>n, the experiments in a query.</summary>
    internal int States { get; }

    internal int Entries => _initialGain.EntryCount;

    internal Func<Matrix<double>, double> ErrorOf { get; }

    /// <summary>Whether its oracle is known to ignore the seed.</summary>
    internal bool IsExact { get; private init; }

    /// <summary>The problem behind it, which can tell whether a queried gain stabilises.</summary>
    internal LqrProblem? Problem { get; private init; }

    internal static RacePlant Of(LqrProblem problem, string name, Noise noise = default) =>
        new(
            name,
            problem.InitialGain,
            seed => problem.Oracle(null, noise.Measurement, noise.Process, seed),
            problem.RelativeCostError
        )
        {
            IsExact = noise.IsNone,
            Problem = problem,
        };

    internal RacePlant Under(Noise noise)
    {
        Require.That(
            noise.IsNone || Problem is not null,
            "The race cannot add noise to a RacePlant. Put it in the plant's oracle."
        );
        return Problem is null ? this : Of(Problem, Name, noise);
    }

    /// <summary>The oracle of a run with the given seed.</summary>
    internal ICostOracle Oracle(int seed) =>
        _oracle(Noise.SeedFor(seed)) ?? throw new InvalidInputException($"The oracle of {Name} is null.");
}
