using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// EXP-LQR under both dithers on many random weights, since one draw of Q and R may flatter a tuning.
/// </summary>
public sealed class Ensemble
{
    private readonly int _dithers;

    private Ensemble(StudyRun[] members, int dithers) => (Members, _dithers) = (members, dithers);

    /// <summary>Draw by draw, and within a draw dither by dither.</summary>
    internal IReadOnlyList<StudyRun> Members { get; }

    /// <summary>
    /// Runs every draw, on all cores, from the problem's initial gain. Q and R get random eigenvectors and eigenvalues
    /// uniform in (0, 2), times the power of ten nearest to the mean eigenvalue of the problem's own.
    /// </summary>
    /// <param name="problem">
    /// Gives the plant, K0 and the horizon. A gain too large for the paper's dither runs under the exact one alone.
    /// </param>
    /// <param name="step">γ.</param>
    /// <param name="amplitude">δ.</param>
    /// <param name="iterations">The length of each run.</param>
    /// <param name="draws">How many pairs of Q and R to draw.</param>
    /// <param name="seed">Seeds the draws.</param>
    /// <param name="cancellationToken">Ends the runs early, with their results so far.</param>
    public static Ensemble Run(
        LqrProblem problem,
        double step,
        double amplitude,
        long iterations,
        int draws = 20,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) =>
        Run(
            problem,
            new(step, amplitude),
            StudySettings.DithersFor(problem),
            iterations,
            draws,
            seed,
            noise: default,
            (_, _) => { },
            cancellationToken
        );

    /// <summary>
    /// The same runs in a notebook, with a live progress bar. The editor's Stop button ends them and keeps their
    /// results.
    /// </summary>
    /// <inheritdoc cref="Run(LqrProblem, double, double, long, int, int, CancellationToken)"/>
    public static Ensemble RunLive(
        LqrProblem problem,
        double step,
        double amplitude,
        long iterations,
        int draws = 20,
        int seed = 0
    )
    {
        var bar = new ProgressBar("Ensemble");
        Ensemble ensemble = Run(
            problem,
            new(step, amplitude),
            StudySettings.DithersFor(problem),
            iterations,
            draws,
            seed,
            noise: default,
            (done, all) => bar.Show((double)done / all, $"{done} of {all} runs"),
            bar.Stop
        );
        bar.Finish(
            bar.Stop.IsCancellationRequested
                ? "Stopped. The runs are kept as far as they got."
                : $"Made {ensemble.Members.Count} runs."
        );
        return ensemble;
    }

    /// <summary>How many runs diverged under a dither, "exact" or "paper".</summary>
    public int Divergences(string dither) =>
        Members.Any(member => member.Dither.Name == dither)
            ? Members.Count(member => member.Dither.Name == dither && member.HasDiverged)
            : throw new InvalidInputException($"The ensemble has no runs under a dither called \"{dither}\".");

    /// <summary>
    /// A row for each run, with the columns draw, dither, stopReason, iterations and relativeCostError (NaN after a
    /// divergence).
    /// </summary>
    public DataFrame ToDataFrame() =>
        new(
            new Int32DataFrameColumn("draw", Members.Select((_, index) => 1 + index / _dithers)),
            new StringDataFrameColumn("dither", Members.Select(member => member.Dither.Name)),
            new StringDataFrameColumn("stopReason", Members.Select(member => member.Result.StopReason.ToString())),
            new Int64DataFrameColumn("iterations", Members.Select(member => member.Result.Iterations)),
            new DoubleDataFrameColumn(
                "relativeCostError",
                Members.Select(member => member.HasDiverged ? double.NaN : member.Ending.Error)
            )
        );

    /// <summary>
    /// The error of every run against its iterations, a plot for each dither. A red cross marks a divergence.
    /// </summary>
    /// <param name="columns">2 sets the plots side by side, and 1 stacks them.</param>
    public Figure ToFigure(int columns = 2) =>
        new StudyChart(EnsembleFigure.Panels(Members, dither => $"{dither.Name} dither")).ToFigure(columns);

    internal static Ensemble Run(LqrProblem problem, StudySettings settings, CancellationToken stop) =>
        Run(
            problem,
            settings.Tuning,
            settings.Dithers,
            settings.EnsembleIterations,
            settings.Draws,
            settings.Seed,
            settings.Noise,
            (_, _) => { },
            stop
        );

    private static Ensemble Run(
        LqrProblem problem,
        Tuning tuning,
        IReadOnlyList<Dither> dithers,
        long iterations,
        int draws,
        int seed,
        Noise noise,
        Action<int, int> report,
        CancellationToken stop
    )
    {
        Require.Positive(draws, "number of draws");
        Require.NotNegative(iterations, "number of iterations");
        var random = new SeededRandom(seed);
        var jobs = Enumerable
            .Range(1, draws)
            .SelectMany(draw =>
            {
                LqrProblem drawn = problem.With(
                    new CostWeights(Weight(problem.Weights.Q, random), Weight(problem.Weights.R, random))
                );
                return dithers.Select(dither =>
                    (
                        key: $"{dither.Name}_{draw}",
                        oracle: noise.Oracle(drawn, seed + draw),
                        drawn,
                        learner: tuning.ExpLqr(problem, dither)
                    )
                );
            })
            .ToList();
        int done = 0;
        StudyRun[] members = Cores.Map(jobs, job =>
        {
            RunResult run = job.learner.Run(job.oracle, iterations, cancellationToken: stop);
            report(Interlocked.Increment(ref done), jobs.Count);
            return new StudyRun(job.key, tuning.Step, job.drawn, run);
        });
        return new(members, dithers.Count);
    }

    private static Matrix<double> Weight(Matrix<double> like, SeededRandom random)
    {
        double scale = like.Trace() > 0 ? Math.Pow(10, Math.Round(Math.Log10(like.Trace() / like.RowCount))) : 1;
        return ProblemGenerator.Weight(like.RowCount, 0, 2 * scale, random);
    }
}
