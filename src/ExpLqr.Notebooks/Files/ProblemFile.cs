using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>A problem in a file, or in a folder with a file for each matrix. K0 means u = +Kx.</summary>
public static class ProblemFile
{
    private static readonly PartNames Arguments = new(
        "the argument q",
        "the argument r",
        "the argument dt",
        "continuous: true",
        "continuous: false"
    );

    /// <summary>
    /// Reads A, B, Q, R and, if it is there, K0 from JSON, a MAT-file, a MATLAB script, an .npz file, a workbook or a
    /// folder. The arguments supply or replace parts, so the file needs no more than A and B. What is dropped, assumed
    /// or filled in is noted on standard error.
    /// </summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="q">Q: a matrix, a list for its diagonal, or a number for a multiple of the identity.</param>
    /// <param name="r">R, in the same ways.</param>
    /// <param name="gain">K0, with u = +Kx.</param>
    /// <param name="continuous">True to have A and B sampled; false if they are discrete already.</param>
    /// <param name="dt">The sample time, in seconds.</param>
    /// <param name="note">Gets each note, in place of standard error.</param>
    /// <exception cref="InvalidInputException">
    /// A file cannot be read, is wrong or is ambiguous, or the plant cannot be stabilised. The message says where and
    /// why.
    /// </exception>
    public static LqrProblem Load(
        string path,
        Matrix<double>? q = null,
        Matrix<double>? r = null,
        Matrix<double>? gain = null,
        bool? continuous = null,
        double? dt = null,
        Action<string>? note = null
    ) => Read(path, new(Arguments, q, r, gain, continuous, dt), new(note));

    /// <summary>
    /// Writes the discrete-time problem as a JSON file that <see cref="Load"/> reads back exactly.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be written, or the gain is restricted.</exception>
    public static void Save(LqrProblem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Require.That(!problem.OptimumIsLocal, "A problem file holds no outputs or pattern. Save those as matrices.");
        TimeBase time = problem.Plant.Time;
        (string Key, string? Json)[] parts =
        [
            ("name", JsonSerializer.Serialize(problem.Name, JsonLayout.Compact)),
            ("A", Json(problem.Plant.A)),
            ("B", Json(problem.Plant.B)),
            ("Q", Json(problem.Weights.Q)),
            ("R", Json(problem.Weights.R)),
            ("K0", Json(problem.GivenGain)),
            ("continuous", time.IsAssumed ? null : "false"),
            (time.IsAssumed ? "Ts" : "dt", time.SampleTime is double dt ? NumberText.Of(dt) : null),
            ("horizon", $"{problem.Horizon}"),
        ];
        var members = parts.Where(part => part.Json is not null).Select(part => $"\"{part.Key}\": {part.Json}");
        TextFile.Write(path, $"{{\n  {string.Join(",\n  ", members)}\n}}\n");

        static string? Json(Matrix<double>? matrix) => matrix is null ? null : JsonText.Of(matrix, "  ");
    }

    internal static LqrProblem Read(string path, SuppliedParts supplied, ReadLog log)
    {
        (Contents contents, string name) = Directory.Exists(path)
            ? (new ProblemFolder(path, log).Read(), new DirectoryInfo(path).Name)
            : (TextFile.Naming(path, () => FileFormats.Open(path, log)), Path.GetFileNameWithoutExtension(path));
        contents = TextFile.Naming(path, () => contents.CalledProblem?.Invoke(supplied) ?? contents);
        return new ProblemBuilder(path, contents, supplied, log).Build(name);
    }
}
