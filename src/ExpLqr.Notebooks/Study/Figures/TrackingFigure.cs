using System.Collections.Concurrent;
using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// A plant that drifts away from the gain that was optimal for it, under EXP-LQR, under auto, and under no learner.
/// </summary>
internal static class TrackingFigure
{
    private const long LongestDrift = 200_000;

    /// <summary>The small changes that make up the drift.</summary>
    private const int Changes = 2000;

    /// <summary>Once it has stopped, auto lies on the frozen gain's line, so it is drawn as this many points.</summary>
    private const int AutoPoints = 10;

    private const double FirstFrequency = 62;
    private const double LastFrequency = 64;

    /// <summary>The share of its effect that the input of any other plant loses.</summary>
    private const double Weakening = 0.2;

    /// <summary>With the filter quick, the motor stands this many times the paper's step.</summary>
    private const double Boldness = 10;

    public static StudyFigure Of(Study study)
    {
        LqrProblem problem = study.Problem;
        bool isMotor = Dfim.IsMotor(problem.Plant, out bool asPrinted);
        bool hasPapersTuning = study is { Step: Study.PaperStep, Amplitude: Study.PaperAmplitude, FilterStep: null };
        Study quick = study with
        {
            Step = study.Step * (isMotor && hasPapersTuning ? Boldness : 1),
            FilterStep = study.QuickFilterStep,
        };
        long queries = Math.Min(study.Iterations, LongestDrift);
        long every = Math.Max(1, queries / Changes);

        // The three lines are judged at much the same times, and each optimum is solved for once.
        ConcurrentDictionary<long, LqrProblem> judges = [];
        Matrix<double> start = problem.OptimalGain;
        var tuner = new AutoIterator(start, Math.Min(queries, study.AutoBudget)) { Cautious = false };
        ScoredRun frozen = Score(RunResult.FromGains("frozen gain", [start]), "frozen", "Frozen gain", Hue.Green);
        ScoredRun auto = Score(
            tuner.Run(Oracle(), cancellationToken: study.Cancellation),
            "auto",
            "auto",
            Hue.Black,
            AutoPoints
        );
        RunResult run = quick.Learner(start).Run(Oracle(), queries - 1, cancellationToken: study.Cancellation);
        ScoredRun dithered = Score(run, ColumnOf(study.Dither), "EXP-LQR", Hue.Blue);

        Axis time = new("Queries");
        Plot errors = Plot.Typeset(time, ErrorAxis, "Error").AddErrors(frozen.Curve, auto.Curve, dithered.Curve);
        Plot gains = Plot.Typeset(
                time,
                new(@"$\|K - K^{0}\|$"),
                isMotor ? $"Drift from {FirstFrequency} to {LastFrequency} Hz" : "Drift"
            )
            .Add(
                ErrorCurve
                    .Through(frozen.Curve.X.Select(query => (query, Moved(judges[(long)query].OptimalGain))))
                    .As("Optimum", Hue.Red, "optimum_moved")
            )
            .Add(
                ErrorCurve
                    .Through(run.Travelled().Select(sample => ((double)sample.Queries, Moved(sample.Gain))))
                    .As("EXP-LQR", Hue.Blue, "exp_lqr_moved")
            );
        string drift = isMotor
            ? $"the rotor's electrical frequency rises evenly from {FirstFrequency} to {LastFrequency} Hz"
            : $"$B$ shrinks evenly by {100 * Weakening}%";
        string caption = Sentences.Join(
            $"Tracking while {drift}. All start at the first optimum, $K^{{0}}$.",
            "(a) The relative cost error, against the optimum of the moment.",
            $"EXP-LQR, with {Parameters(quick)}, ends at {Error(dithered.Error)},",
            $"and the frozen gain at {Error(frozen.Error)}.",
            $"The method auto stops after ${Count(auto.Queries)}$ queries, and ends at {Error(auto.Error)}.",
            "(b) How far the optimum and the gain of EXP-LQR have moved.",
            OneSeed(study),
            Divergences(frozen, auto, dithered)
        );
        var chart = new StudyChart(errors, gains) { SharesY = false, JoinedBy = "queries" };
        return new("Tracking a plant that changes", caption, chart)
        {
            Runs = [auto, dithered],
            Notes =
            [
                $"The plant changes every {Numbers.Count(every)} queries. "
                    + "The paper's theorem is for a plant that does not change.",
                FloorNote,
            ],
        };

        double Moved(Matrix<double> gain) => (gain - start).FrobeniusNorm();

        ScoredRun Score(RunResult result, string column, string name, Hue hue, int points = Charts.HeldPoints)
        {
            ErrorCurve curve = Charts.TrackingError(query => judges.GetOrAdd(query, At), queries, result, points);
            return (quick with { Problem = judges.GetOrAdd(queries, At) }).Score(result, column, name, hue, curve);
        }

        ChangingOracle Oracle() => new(query => study.Noise.Oracle(At(query), study.Seed + (int)query), every);

        LqrProblem At(long query)
        {
            double share = (double)query / queries;
            LinearPlant plant = isMotor
                ? Dfim.PlantAt(double.Lerp(FirstFrequency, LastFrequency, share), asPrinted)
                : new(problem.Plant.A, (1 - Weakening * share) * problem.Plant.B);
            return new(plant, problem.Weights, horizon: problem.Horizon);
        }
    }
}
