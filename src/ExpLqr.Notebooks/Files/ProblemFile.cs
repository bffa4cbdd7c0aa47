using System.Text.Encodings.Web;
using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>A problem in a file, or in a folder with a file for each matrix. K0 means u = +Kx.</summary>
public static class ProblemFile
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>
    /// Reads A, B, Q, R and, if it is there, K0 from JSON, a MAT-file, a MATLAB script, an .npz file, a workbook or a
    /// folder. What is dropped, assumed or filled in is noted on standard error.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A file cannot be read, is wrong or is ambiguous, or the plant cannot be stabilised. The message says where and
    /// why.
    /// </exception>
    public static LqrProblem Load(string path) => Read(path, new(), new());

    /// <summary>
    /// Reads a problem, and supplies or replaces some of its parts. The file needs no more than A and B.
    /// </summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="q">Q: a matrix, a list for its diagonal, or a number for a multiple of the identity.</param>
    /// <param name="r">R, in the same ways.</param>
    /// <param name="gain">K0, with u = +Kx.</param>
    /// <param name="continuous">True to have A and B sampled; false if they are discrete already.</param>
    /// <param name="dt">The sample time, in seconds.</param>
    /// <param name="note">Gets each note, in place of standard error.</param>
    /// <exception cref="InvalidInputException">As for <see cref="Load(string)"/>.</exception>
    public static LqrProblem Load(
        string path,
        Matrix<double>? q = null,
        Matrix<double>? r = null,
        Matrix<double>? gain = null,
        bool? continuous = null,
        double? dt = null,
        Action<string>? note = null
    ) => Read(path, new(q, r, gain, continuous, dt), new(note));

    /// <summary>
    /// Writes the discrete-time problem as a JSON file that <see cref="Load(string)"/> reads back exactly.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(LqrProblem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(problem);
        (string Key, Matrix<double>? Value)[] matrices =
        [
            ("A", problem.Plant.A),
            ("B", problem.Plant.B),
            ("Q", problem.Weights.Q),
            ("R", problem.Weights.R),
            ("K0", problem.GivenGain),
        ];
        TimeBase time = problem.Plant.Time;
        string[] members =
        [
            $"\"name\": {JsonSerializer.Serialize(problem.Name, Readable)}",
            .. matrices
                .Where(part => part.Value is not null)
                .Select(part => $"\"{part.Key}\": {JsonText.Of(part.Value!, "  ")}"),
            .. time.IsAssumed ? [] : (string[])["\"continuous\": false"],
            .. time.SampleTime is double dt
                ? (string[])[$"\"{(time.IsAssumed ? "Ts" : "dt")}\": {NumberText.Of(dt)}"]
                : [],
            FormattableString.Invariant($"\"horizon\": {problem.Horizon}"),
        ];
        TextFile.Write(path, $"{{\n  {string.Join(",\n  ", members)}\n}}\n");
    }

    internal static LqrProblem Read(string path, SuppliedParts supplied, ReadLog log)
    {
        (Contents contents, string name) = Directory.Exists(path)
            ? (new ProblemFolder(path, log).Read(), new DirectoryInfo(path).Name)
            : (TextFile.Naming(path, () => FileFormats.Open(path, log, new())), Path.GetFileNameWithoutExtension(path));
        return new ProblemBuilder(path, contents, supplied, log).Build(name);
    }
}
