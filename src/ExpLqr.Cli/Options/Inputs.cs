namespace ExpLqr.Cli;

/// <summary>
/// All that this run of the tool reads. Its notes go to standard error, and none of its files may be written over.
/// </summary>
internal static class Inputs
{
    public static ReadLog Log { get; } = new(Terminal.Note);

    /// <summary>
    /// The matrix that an option gives, as a file of any format or as text such as <c>"10 1"</c>. A number is 1×1.
    /// </summary>
    /// <param name="option">The option's name, such as <c>--gain</c>.</param>
    /// <param name="value">What the user gave.</param>
    /// <param name="infinite">Whether entries may be <c>inf</c> or <c>-inf</c>.</param>
    public static Matrix<double> Matrix(string option, string value, bool infinite = false)
    {
        // In a file of several matrices, --q looks for Q, --outputs for C, and --lower for lower.
        string name = option.TrimStart('-');
        string[] names = name switch
        {
            "gain" => MatrixFile.GainNames,
            "outputs" => ["C"],
            [_] => [name.ToUpperInvariant()],
            _ => [name],
        };
        return MatrixFile.FileOrText(option, value, names, Log, infinite);
    }

    /// <summary>
    /// Refuses to write to a file that was read, under any of its names. Call it once everything is read.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="option">The option that leads there.</param>
    public static void RequireUnread(string path, string option) =>
        Require.That(
            !Log.HasOpened(path),
            $"{option} would overwrite {path}, which this command reads. Choose another name."
        );
}
