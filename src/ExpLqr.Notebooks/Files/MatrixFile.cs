namespace ExpLqr.Notebooks;

/// <summary>One matrix, such as a gain, in a file. No sign is changed: a gain here means u = +Kx.</summary>
public static class MatrixFile
{
    /// <summary>The names under which a file of several matrices may hold a gain, in order of preference.</summary>
    internal static readonly string[] GainNames = ["gain", "K0", "K"];

    /// <summary>
    /// Reads a MAT-file, a NumPy file, a workbook, a table of numbers, JSON, a MATLAB script, or a matrix as MATLAB,
    /// NumPy or Julia print it. Of several matrices it takes <c>gain</c>, <c>K0</c> or <c>K</c>; a path such as
    /// <c>work.mat:Kd</c> names another. A flat list is one row. What is dropped as a header or as numbering is noted
    /// on standard error.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file is unreadable, wrong or ambiguous. The message says where and why.
    /// </exception>
    public static Matrix<double> Load(string path) => Read(path, GainNames, new());

    /// <summary>
    /// Writes a matrix to full precision: as a JSON list of rows if the name ends in .json, and otherwise as plain CSV.
    /// </summary>
    /// <exception cref="InvalidInputException">An entry is not finite, or the file cannot be written.</exception>
    public static void Save(Matrix<double> matrix, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        matrix = Require.FiniteCopy(matrix, "The matrix");
        TextFile.Write(
            path,
            path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? JsonText.Of(matrix) + "\n"
                : string.Concat(
                    matrix.EnumerateRows().Select(row => string.Join(',', row.Select(NumberText.Of)) + "\n")
                )
        );
    }

    /// <summary>A matrix from a file or from text, as an option of the tool gives it.</summary>
    /// <param name="option">The name that a refusal of text starts with.</param>
    /// <param name="value">A path, or text such as "10 1".</param>
    /// <param name="names">The names to look for in a file of several matrices.</param>
    /// <param name="log">Takes the notes.</param>
    /// <param name="infinite">Whether entries may be infinite.</param>
    internal static Matrix<double> FileOrText(string option, string value, string[] names, ReadLog log, bool infinite)
    {
        Require.That(
            !string.IsNullOrWhiteSpace(value),
            $"{option} is empty. Give a file, or a matrix such as \"1 0; 0 1\"."
        );
        string text = infinite ? FileFormats.WithLargest(value) : value;
        return Path.Exists(Split(value).Path) || !MatrixText.LooksTyped(text)
            ? Read(value, names, log, infinite)
            : TextFile.Naming(option, () => Checked(MatrixText.Parse(text), infinite));
    }

    private static Matrix<double> Read(string pathAndName, string[] names, ReadLog log, bool infinite = false)
    {
        (string path, string? name) = Split(pathAndName);
        Action<string> note = log.NotesOn(path);
        Variable variable = TextFile.Naming(path, () => Chosen(FileFormats.Open(path, log, infinite)));
        Matrix<double> matrix = TextFile.Naming(variable.Place ?? path, () => Checked(variable.Read(), infinite));
        if (variable.Name == "K" && names == GainNames)
        {
            note(
                "K is taken as it stands, for u = +Kx. "
                    + "If lqr, dlqr or place made it, it is for u = -Kx and must be negated."
            );
        }

        return matrix;

        Variable Chosen(Contents contents) =>
            (name is null ? contents.One(names, note) : contents.Find(name))
            ?? throw new InvalidInputException($"The file holds {contents.Listing}, but no {TextFile.Quote(name!)}.");
    }

    /// <summary>Parts <c>work.mat:Kd</c> into the file and the name, unless a file is called just that.</summary>
    private static (string Path, string? Name) Split(string value)
    {
        int colon = value?.LastIndexOf(':') ?? -1;
        return colon > 0 && !Path.Exists(value) && File.Exists(value![..colon])
            ? (value[..colon], value[(colon + 1)..])
            : (value!, null);
    }

    /// <summary>Where infinity is allowed, a binary file holds it as it is, and text as the largest double.</summary>
    private static Matrix<double> Checked(Matrix<double> matrix, bool infinite)
    {
        bool IsInfinity(double entry) => infinite && Math.Abs(entry) >= double.MaxValue;
        Require.FiniteCopy(matrix.Map(entry => IsInfinity(entry) ? 0 : entry), "The matrix");
        return matrix.Map(entry => IsInfinity(entry) ? entry * double.PositiveInfinity : entry);
    }
}
