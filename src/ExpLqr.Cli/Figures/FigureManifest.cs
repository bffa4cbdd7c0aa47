using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using ExpLqr.Notebooks;
using Microsoft.Data.Analysis;

namespace ExpLqr.Cli;

/// <summary>
/// What it takes to make the figures again, and how each run ended. It holds no date, path or timing.
/// </summary>
internal static class FigureManifest
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static bool IsOurs(string text) => Parse(text) is not null;

    public static string Of(
        StudyRuns runs,
        StudyFigure[] figures,
        FigureWidth width,
        IEnumerable<string> files,
        string earlierManifest
    )
    {
        (LqrProblem problem, StudySettings settings) = (runs.Problem, runs.Settings);

        // Each column is listed once, and the paper's run of EXP-LQR has the same one as the race's.
        Ending[] listed =
        [
            .. runs
                .Dithered.Select(run => run.Ending)
                .Concat(runs.Mfpg.Concat(runs.Race).Select(lane => lane.MiddleEnding))
                .Concat(runs.Swept.Select(run => run.Ending))
                .DistinctBy(ending => ending.Key),
        ];
        return JsonSerializer.Serialize(
                new
                {
                    version = typeof(FigureManifest)
                        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                        .InformationalVersion,
                    parameters = new
                    {
                        step = settings.Tuning.Step,
                        amplitude = settings.Tuning.Amplitude,
                        filterStep = settings.Tuning.FilterStep ?? settings.Tuning.Step,
                        calibrationQueries = settings.Tuning.CalibrationQueries,
                        mfpgRadius = settings.Tuning.MatchingRadius(problem),
                        dithers = settings.Dithers.Select(dither => dither.Name),
                        horizon = problem.Horizon,
                        iterations = settings.Iterations,
                        draws = settings.Draws,
                        ensembleIterations = settings.EnsembleIterations,
                        seeds = settings.Seeds,
                        budget = settings.Budget,
                        raceFilterStep = settings.QuickFilterStep,
                        measurementNoise = settings.RaceNoise.Measurement,
                        noise = new { measurement = settings.Noise.Measurement, process = settings.Noise.Process },
                        autoBudget = settings.AutoBudget,
                        sweep = settings.Sweep is { } sweep ? new { name = sweep.Name, values = sweep.Values } : null,
                        width = width.Inches,
                    },
                    seeds = new
                    {
                        mfpg = settings.Seed,
                        ensemble = settings.Seed,
                        noise = Noise.SeedFor(settings.Seed),
                    },
                    time = problem.Time,
                    optimalCost = problem.OptimalCost,
                    runs = Rows(Ending.Table(listed)),
                    race = Rows(Lane.BestTrials(runs.Race)),
                    trials = Rows(Lane.AllTrials(runs.Race)),
                    ensemble = Rows(Ending.Table([.. runs.Draws.Select(run => run.Ending)])),
                    endings = figures
                        .Where(figure => figure.Endings is not null)
                        .ToDictionary(figure => figure.Name, figure => Rows(figure.Endings!)),
                    captions = figures.ToDictionary(
                        figure => figure.Name,
                        figure => Notation.ToText(figure.Caption) + figure.PlantSentence
                    ),
                    files,
                    problem = new
                    {
                        name = problem.Name,
                        continuous = false,
                        A = problem.Plant.A.ToRowArrays(),
                        B = problem.Plant.B.ToRowArrays(),
                        Q = problem.Weights.Q.ToRowArrays(),
                        R = problem.Weights.R.ToRowArrays(),
                        K0 = problem.InitialGain.ToRowArrays(),
                        horizon = problem.Horizon,
                    },
                    earlier = StillInForce(Parse(earlierManifest), figures),
                },
                Format
            ) + "\n";
    }

    private static IEnumerable<Dictionary<string, object?>> Rows(DataFrame table) =>
        table.Rows.Select(row => table.Columns.Select(column => column.Name).Zip<string, object?>(row).ToDictionary());

    /// <summary>
    /// The manifests of earlier runs into this folder, each cut to the captions of those of its figures that were not
    /// made again.
    /// </summary>
    private static JsonObject[] StillInForce(JsonObject? previous, StudyFigure[] made)
    {
        if (previous is null)
        {
            return [];
        }

        JsonObject[] manifests =
        [
            previous,
            .. (previous["earlier"] as JsonArray ?? []).OfType<JsonObject>().Where(IsManifest),
        ];
        previous.Remove("earlier");
        foreach (JsonObject captions in manifests.Select(CaptionsOf))
        {
            Array.ForEach(made, figure => captions.Remove(figure.Name));
        }

        return [.. manifests.Where(manifest => CaptionsOf(manifest).Count > 0)];

        static JsonObject CaptionsOf(JsonObject manifest) => manifest["captions"]!.AsObject();
    }

    private static bool IsManifest(JsonObject json) =>
        json["captions"] is JsonObject && json["parameters"] is JsonObject;

    private static JsonObject? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text) is JsonObject json && IsManifest(json) ? json : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            // A key that stands twice is an ArgumentException.
            return null;
        }
    }
}
