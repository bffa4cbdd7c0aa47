using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// EXP-LQR under both dithers on many random weights, since one draw of Q and R may flatter a tuning.
/// </summary>
public sealed class Ensemble
{
    /// <param name="study">Gives the draws, the dithers and the tuning. Its cancellation keeps the runs so far.</param>
    /// <param name="report">Told how many runs are done, and how many there are in all.</param>
    internal Ensemble(Study study, Action<int, int>? report = null)
    {
        int done = 0;
        var jobs = Draws(study).SelectMany(draw => study.Dithers.Select(draw.Under));
        Members = Cores.Map(jobs, own =>
        {
            RunResult run = own.Learn(start: study.Problem.InitialGain);
            report?.Invoke(Interlocked.Increment(ref done), study.Draws * study.Dithers.Count);
            int draw = own.Seed - study.Seed;
            (string name, Hue hue) = run.HasDiverged ? ("Runs that diverge", Hue.Red) : ("Runs that last", Hue.Blue);
            return (draw, own.Dither, own.Score(run, $"{own.Dither.Name}_{draw}", name, hue));
        });
    }

    /// <summary>Draw by draw, and within a draw dither by dither.</summary>
    internal (int Draw, Dither Dither, ScoredRun Run)[] Members { get; }

    internal ILookup<Dither, ScoredRun> ByDither => Members.ToLookup(member => member.Dither, member => member.Run);

    /// <summary>
    /// Runs every draw, on all cores, from the problem's initial gain. Q and R get random eigenvectors and eigenvalues
    /// uniform in (0, 2), times the power of ten nearest to the mean eigenvalue of the problem's own. A notebook shows
    /// a progress bar, and its Stop button ends the runs and keeps their results.
    /// </summary>
    /// <param name="problem">
    /// Gives the plant, K0 and the horizon. A gain too large for the paper's dither runs under the exact one alone.
    /// </param>
    /// <param name="step">γ.</param>
    /// <param name="amplitude">δ.</param>
    /// <param name="iterations">The length of each run.</param>
    /// <param name="draws">How many pairs of Q and R to draw.</param>
    /// <param name="seed">Seeds the draws.</param>
    public static Ensemble RunLive(
        LqrProblem problem,
        double step,
        double amplitude,
        long iterations,
        int draws = 20,
        int seed = 0
    )
    {
        Require.Positive(draws, "number of draws");
        var bar = new ProgressBar("Ensemble");
        var study = new Study(problem, iterations)
        {
            Step = step,
            Amplitude = amplitude,
            Draws = draws,
            Seed = seed,
            Cancellation = bar.Stop,
        };
        var ensemble = StopButton.Ignoring(() =>
            new Ensemble(study, (done, all) => bar.Show((double)done / all, $"{done} of {all} runs"))
        );
        bar.Finish(
            bar.Stop.IsCancellationRequested
                ? "Stopped. The runs are kept as far as they got."
                : $"Made {ensemble.Members.Length} runs."
        );
        return ensemble;
    }

    /// <summary>How many runs diverged under a dither, "exact" or "paper".</summary>
    public int Divergences(string dither) =>
        ByDither.FirstOrDefault(runs => runs.Key.Name == dither)?.Count(run => run.HasDiverged)
        ?? throw new InvalidInputException($"The ensemble has no runs under a dither called \"{dither}\".");

    /// <summary>
    /// A row for each run, with the columns draw, dither, stopReason, iterations and relativeCostError (NaN after a
    /// divergence).
    /// </summary>
    public DataFrame ToDataFrame() =>
        RunTables.Of(
            Members.Select(member => new
            {
                draw = member.Draw,
                dither = member.Dither.Name,
                stopReason = $"{member.Run.Reason}",
                iterations = member.Run.Iterations,
                relativeCostError = member.Run.HasDiverged ? double.NaN : member.Run.Error,
            })
        );

    /// <summary>
    /// The error of every run against its iterations, a plot for each dither. A red cross marks a divergence.
    /// </summary>
    public Figure ToFigure() => EnsembleFigure.Chart(this, dither => $"{dither.Name} dither").ToFigure(Theme.Screen);

    /// <summary>The study under each draw of the weights. Their seeds count up from one above its own.</summary>
    internal static Study[] Draws(Study study)
    {
        var random = new SeededRandom(study.Seed);
        CostWeights own = study.Problem.Weights;
        return
        [
            .. Enumerable
                .Range(1, study.Draws)
                .Select(draw =>
                    study with
                    {
                        Problem = study.Problem.With(new(Like(own.Q), Like(own.R))),
                        Iterations = study.EnsembleIterations,
                        Seed = study.Seed + draw,
                    }
                ),
        ];

        Matrix<double> Like(Matrix<double> weight)
        {
            double mean = weight.Trace() / weight.RowCount;
            double scale = mean > 0 ? Math.Pow(10, Math.Round(Math.Log10(mean))) : 1;
            return ProblemGenerator.Weight(weight.RowCount, 0, 2 * scale, random);
        }
    }
}
