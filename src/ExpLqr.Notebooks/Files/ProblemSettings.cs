using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>
/// What the keys of a problem file, or the settings.json of a folder, say besides the matrices. What is left out is
/// null.
/// </summary>
internal sealed record ProblemSettings
{
    /// <summary>The paper samples its motor every 10 ms.</summary>
    public const double MotorSampleTime = 0.01;

    private static readonly string[] Keys = ["horizon", "name", "source", "continuous", "dt", "Ts", "discretization"];

    public string? Name { get; init; }

    public int? Horizon { get; init; }

    public bool? Continuous { get; init; }

    /// <summary>The sample time.</summary>
    public double? Dt { get; init; }

    /// <summary>
    /// The sample time as MATLAB has it: 0 for a continuous model, and −1 for a discrete one where it is not known.
    /// </summary>
    public double? Ts { get; init; }

    /// <summary>Whether to sample by forward Euler, and not by zero-order hold.</summary>
    public bool? Euler { get; init; }

    /// <summary>Whether A and B are the motor's, which are continuous whatever is said.</summary>
    public bool IsMotor { get; private init; }

    /// <summary>Reads the members of a JSON object, which may be settings or the given matrices and no more.</summary>
    public static ProblemSettings Read(Dictionary<string, JsonElement> members, params string[] matrices)
    {
        string[] known = [.. matrices, .. Keys];
        if (members.Keys.Except(known, members.Comparer).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"The key {TextFile.Quote(unknown)} is not known. The keys are {string.Join(", ", known)}."
            );
        }

        string? Text(string key) => members.TryGetValue(key, out JsonElement value) ? JsonText.Text(value, key) : null;
        double? Number(string key) =>
            members.TryGetValue(key, out JsonElement value) ? JsonText.Number(value, key) : null;
        return new()
        {
            Name = Text("name"),
            Horizon = Number("horizon") is double horizon ? Require.Horizon(horizon) : null,
            Continuous = members.TryGetValue("continuous", out JsonElement flag) ? ReadFlag(flag) : null,
            Dt = Number("dt") is double dt ? Require.Positive(dt, "sample time dt") : null,
            Ts = Number("Ts"),
            Euler = Text("discretization") is { } method ? IsEuler(method) : null,
        };
    }

    /// <summary>These settings, with the paper's sampling for what they leave out.</summary>
    public ProblemSettings ForMotor() =>
        this with
        {
            IsMotor = true,
            Continuous = Continuous ?? true,
            Dt = Dt ?? (Ts > 0 ? Ts : MotorSampleTime),
            Euler = Euler ?? true,
        };

    private static bool ReadFlag(JsonElement json) =>
        json.GetRawText().Trim('"').ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            string text => throw new InvalidInputException(
                $"\"continuous\" must be true or false, but is {TextFile.Quote(text)}."
            ),
        };

    private static bool IsEuler(string method) =>
        method.ToLowerInvariant() switch
        {
            "euler" => true,
            "zoh" => false,
            _ => throw new InvalidInputException(
                $"\"discretization\" must be \"zoh\" or \"euler\", but is {TextFile.Quote(method)}."
            ),
        };
}
