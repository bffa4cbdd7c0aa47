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

    /// <summary>The points at which EXP-LQR's gain is judged.</summary>
    private const int Points = 100;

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
        IEnumerable<long> keep = Enumerable.Range(1, Points).Select(point => queries * point / Points - 1);

        // The three lines are judged at much the same times, and each optimum is solved for once.
        ConcurrentDictionary<long, LqrProblem> judges = [];
        Matrix<double> start = problem.OptimalGain;
        var tuner = new AutoIterator(start, Math.Min(queries, study.AutoBudget)) { Cautious = false };
        ScoredRun frozen = Score(RunResult.FromGains("frozen gain", [start]), "frozen", "Frozen gain", Hue.Red);
        ScoredRun auto = Score(tuner.Run(Oracle(), cancellationToken: study.Cancellation), "auto", "auto", Hue.Black);
        RunResult run = quick.Learner(start).Run(Oracle(), queries - 1, keep, cancellationToken: study.Cancellation);
        ScoredRun dithered = Score(run, ColumnOf(study.Dither), "EXP-LQR", Hue.Blue);

        Plot plot = Plot.Typeset(new("Queries") { Range = (0, queries) }, ErrorAxis)
            .AddErrors(frozen.Curve, auto.Curve, dithered.Curve);
        string drift = isMotor
            ? $"the rotor's electrical frequency rises evenly from {FirstFrequency} to {LastFrequency} Hz"
            : $@"$B$ shrinks evenly by {100 * Weakening}\%";
        string caption = Sentences.Join(
            $"Relative cost error, against the optimum of the moment, while {drift}. All start at the first optimum.",
            $"EXP-LQR, with {Parameters(quick)}, ends at {Error(dithered.Error)},",
            $"and the frozen gain at {Error(frozen.Error)}.",
            $"The method auto stops after ${Count(auto.Queries)}$ queries, and ends at {Error(auto.Error)}.",
            OneSeed(study),
            Divergences(frozen, auto, dithered)
        );
        return new("Tracking a plant that changes", caption, StudyChart.Joined("queries", plot))
        {
            Outcomes = [auto.Outcome, dithered.Outcome],
            Notes =
            [
                $"The plant changes every {Numbers.Count(every)} queries. "
                    + "The paper's theorem is for a plant that does not change.",
                FloorNote,
            ],
        };

        ScoredRun Score(RunResult result, string column, string name, Hue hue)
        {
            ErrorCurve curve = Charts.TrackingError(query => judges.GetOrAdd(query, At), queries, result);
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
