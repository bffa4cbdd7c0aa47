using System.Text.Json.Serialization;

namespace ExpLqr;

/// <summary>
/// The checkpoint file: a JSON envelope with a format name, a version, and the SHA-256 of the body's text. The names of
/// the records' properties, here and in each iterator, are part of that stored format.
/// </summary>
internal static class Checkpoint
{
    public const string WrongSize = "A stored matrix has the wrong size.";

    private const string Format = "explqr-checkpoint";
    private const int FirstVersion = 1;

    /// <summary>
    /// What a later version adds has a default in each record, and each iterator knows its older states by their shape.
    /// </summary>
    private const int Version = 4;
    private const long MaxBytes = 256L << 20;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new MatrixConverter() },
    };

    public static JsonElement ToJson(object value) => JsonSerializer.SerializeToElement(value, Options);

    public static T FromJson<T>(JsonElement json) =>
        json.Deserialize<T>(Options) ?? throw new JsonException("A part is null.");

    public static void Fill(double[] target, double[] stored)
    {
        Require.That(stored.Length == target.Length, WrongSize);
        stored.CopyTo(target, 0);
    }

    public static void Write(string path, Body body)
    {
        JsonElement json = ToJson(body);
        AtomicFile.Write(
            path,
            [
                .. JsonSerializer.SerializeToUtf8Bytes(
                    new Envelope(Format, Version, Digest.Of(json.GetRawText()), json),
                    Options
                ),
                (byte)'\n',
            ]
        );
    }

    public static GainIterator Read(string path)
    {
        Require.That(File.Exists(path), $"{path}: there is no such checkpoint.");
        Require.That(
            new FileInfo(path).Length <= MaxBytes,
            $"{path}: over {MaxBytes >> 20} MB, too large for a checkpoint."
        );
        try
        {
            JsonElement json = JsonElement.Parse(File.ReadAllText(path));
            Header header = FromJson<Header>(json);
            Require.That(header.Format == Format, "It is another kind of file.");
            Require.That(
                header.Version is >= FirstVersion and <= Version,
                $"It has format version {header.Version}, and this release reads versions {FirstVersion} to {Version}."
            );
            Envelope envelope = FromJson<Envelope>(json);
            Require.That(
                envelope.Sha256 == Digest.Of(envelope.Body.GetRawText()),
                "It is damaged: its checksum does not match."
            );
            return StoredMethods.Resume(FromJson<Body>(envelope.Body));
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            string cause =
                error is InvalidInputException ? error.Message : "It is damaged, or is another kind of file.";
            throw new InvalidInputException(
                $"{path}: cannot resume from this checkpoint. {cause} The file is left as it is.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{path}: cannot read this checkpoint. {error.Message}", error);
        }
    }

    internal sealed record Body(
        string Method,
        Matrix<double> InitialGain,
        JsonElement Settings,
        double[][] Gain,
        long Iterations,
        long Answers,
        double LastCost,
        StopReason? StopReason,
        string? Message,
        JsonElement State,
        bool Asked = false,
        long BlowUps = 0,
        long Lost = 0,
        int? States = null
    );

    private sealed record Header(string Format, int Version);

    private sealed record Envelope(string Format, int Version, string Sha256, JsonElement Body);
}
