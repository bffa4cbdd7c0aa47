using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace ExpLqr.Cli;

/// <summary>
/// What it takes to make the figures again, and how each run ended. It holds no date, path or timing.
/// </summary>
internal static class FigureManifest
{
    private static readonly JsonSerializerOptions Format = new(JsonLayout.Readable)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>The manifest that a text holds; null if it is none of ours.</summary>
    public static JsonObject? Parse(string text)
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

    public static string Of(
        Study study,
        StudyFigure[] figures,
        FigureWidth width,
        IEnumerable<string> files,
        JsonObject? previous
    )
    {
        LqrProblem problem = study.Problem;
        var manifest = new
        {
            version = typeof(FigureManifest)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            parameters = new
            {
                step = study.Step,
                amplitude = study.Amplitude,
                filterStep = study.FilterStep ?? study.Step,
                calibrationQueries = study.CalibrationQueries,
                mfpgRadius = study.MfpgRadius,
                dithers = study.Dithers.Select(dither => dither.Name),
                horizon = problem.Horizon,
                iterations = study.Iterations,
                draws = study.Draws,
                ensembleIterations = study.EnsembleIterations,
                seeds = study.Seeds,
                budget = study.Budget,
                raceFilterStep = study.QuickFilterStep,
                measurementNoise = study.RaceNoise.Measurement,
                noise = new { measurement = study.Noise.Measurement, process = study.Noise.Process },
                autoBudget = study.AutoBudget,
                sweep = study.Swept is var (sweep, values) ? new { name = sweep.Name, values } : null,
                width = width.Inches,
            },
            seeds = new
            {
                mfpg = study.Seed,
                ensemble = study.Seed,
                noise = Noise.SeedFor(study.Seed),
            },
            time = problem.Time,
            optimalCost = problem.OptimalCost,
            optimumIsLocal = problem.OptimumIsLocal,
            outputs = problem.Feedback.Outputs?.ToRowArrays(),
            pattern = problem.Feedback.Pattern?.ToRowArrays(),
            trials = figures.SelectMany(figure => figure.Trials),
            endings = figures
                .Where(figure => figure.Outcomes.Any())
                .ToDictionary(figure => figure.Name, figure => figure.Outcomes),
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
                K0 = problem.GainMatrix(problem.InitialGain).ToRowArrays(),
                horizon = problem.Horizon,
            },
            earlier = previous is null ? [] : StillInForce(previous.DeepClone().AsObject(), figures),
        };
        return JsonSerializer.Serialize(manifest, Format) + "\n";
    }

    /// <summary>
    /// The manifests of earlier runs into this folder, each cut to the captions of those of its figures that were not
    /// made again.
    /// </summary>
    private static JsonObject[] StillInForce(JsonObject previous, StudyFigure[] made)
    {
        previous.Remove("earlier", out JsonNode? earlier);
        JsonObject[] manifests = [previous, .. (earlier as JsonArray ?? []).OfType<JsonObject>().Where(IsManifest)];
        foreach (JsonObject captions in manifests.Select(CaptionsOf))
        {
            Array.ForEach(made, figure => captions.Remove(figure.Name));
        }

        return [.. manifests.Where(manifest => CaptionsOf(manifest).Count > 0)];

        static JsonObject CaptionsOf(JsonObject manifest) => manifest["captions"]!.AsObject();
    }

    private static bool IsManifest(JsonObject json) =>
        json["captions"] is JsonObject && json["parameters"] is JsonObject;
}
