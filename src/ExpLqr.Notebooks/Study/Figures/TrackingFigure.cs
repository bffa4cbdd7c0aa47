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

    public static StudyFigure Of(string name, StudyRuns runs)
    {
        (LqrProblem problem, StudySettings settings) = (runs.Problem, runs.Settings);
        LinearPlant motor = Dfim.AtRotorFrequency(FirstFrequency).Plant;
        bool isMotor = problem.Plant.A.Equals(motor.A) && problem.Plant.B.Equals(motor.B);
        long queries = Math.Min(settings.Iterations, LongestDrift);
        Tuning tuning = settings.Tuning with
        {
            Step = settings.Tuning.Step * (settings.Tuning == Tuning.Paper && isMotor ? Boldness : 1),
            FilterStep = settings.QuickFilterStep,
        };
        Matrix<double> start = problem.OptimalGain;
        ExpLqrIterator dithered = tuning.ExpLqr(problem, settings.Dithers[0], start);
        IEnumerable<long> keep = Enumerable.Range(1, Points).Select(point => queries * point / Points - 1);
        (string Key, string Label, Hue Hue, double? Step, RunResult Run)[] lines =
        [
            ("frozen", "Frozen gain", Hue.Red, null, RunResult.FromGains("frozen gain", [start])),
            (
                "auto",
                "auto",
                Hue.Black,
                null,
                new AutoIterator(start, Math.Min(queries, settings.AutoBudget)).Run(
                    Oracle(),
                    cancellationToken: runs.Cancellation
                )
            ),
            (
                StudyRun.KeyOf(settings.Dithers[0]),
                "EXP-LQR",
                Hue.Blue,
                tuning.Step,
                dithered.Run(Oracle(), queries - 1, keep, cancellationToken: runs.Cancellation)
            ),
        ];
        Dictionary<long, LqrProblem> judges = [];
        Ending[] endings =
        [
            .. lines.Select(line => new StudyRun(line.Key, line.Step, Judge(queries), line.Run).Ending),
        ];
        Plot plot = Plot.Typeset(new("Queries") { Range = (0, queries) }, ErrorAxis, "")
            .AddErrors([
                .. lines.Select(line =>
                    Charts.TrackingError(Judge, queries, line.Run) with
                    {
                        Name = line.Label,
                        Hue = line.Hue,
                        Column = line.Key,
                    }
                ),
            ]);
        string drift = isMotor
            ? $"the rotor's electrical frequency rises evenly from {FirstFrequency} to {LastFrequency} Hz"
            : $@"$B$ shrinks evenly by {100 * Weakening}\%";
        string caption = Sentences.Join(
            $"Relative cost error, against the optimum of the moment, while {drift}. All start at the first optimum.",
            $"EXP-LQR, with {Parameters(runs, tuning: tuning)}, ends at {Error(endings[2].Error)}, and the frozen gain at {Error(endings[0].Error)}.",
            $"The method auto stops after ${Count(endings[1].Queries)}$ queries, and ends at {Error(endings[1].Error)}.",
            OneSeed(settings),
            Divergences(endings.Zip(lines, (ending, line) => (ending, line.Label)))
        );
        return new(name, "Tracking a plant that changes", caption)
        {
            Chart = new(plot),
            Table = ChartTable.Joined("queries", [plot]),
            Endings = Ending.Table(endings[1..]),
            Notes =
            [
                $"The plant changes every {Numbers.Count(Every())} queries. The paper's theorem is for a plant that does not change.",
                FloorNote,
            ],
        };

        // The three lines are judged at much the same times, and each optimum is solved for once.
        LqrProblem Judge(long query) =>
            judges.TryGetValue(query, out LqrProblem? known) ? known : judges[query] = At(query);

        long Every() => Math.Max(1, queries / Changes);

        ChangingOracle Oracle() => new(query => settings.Noise.Oracle(At(query), settings.Seed + (int)query), Every());

        LqrProblem At(long query)
        {
            double share = (double)query / queries;
            LinearPlant plant = isMotor
                ? Dfim.AtRotorFrequency(double.Lerp(FirstFrequency, LastFrequency, share)).Plant
                : new(problem.Plant.A, (1 - Weakening * share) * problem.Plant.B);
            return new(plant, problem.Weights, horizon: problem.Horizon);
        }
    }
}
