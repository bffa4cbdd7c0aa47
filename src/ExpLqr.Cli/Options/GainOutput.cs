using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>The file that <c>--save-gain</c> names.</summary>
internal sealed class GainOutput(string file)
{
    public static Option<string?> Option { get; } =
        new("--save-gain")
        {
            Description = "Write the final gain (u = +Kx) to this .csv file, to full precision.",
            HelpName = "FILE",
        };

    /// <summary>The file, found writable before any work is done; null if none was asked for.</summary>
    public static GainOutput? From(ParseResult parsed)
    {
        if (parsed.GetValue(Option) is not { } path)
        {
            return null;
        }

        Require.That(
            path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase),
            $"--save-gain writes CSV, so '{path}' must end in .csv."
        );
        Inputs.RequireUnread(path, Option.Name);
        AtomicFile.RequireWritable(path);
        return new(path);
    }

    /// <summary>Writes the gain, or says why it could not and returns false.</summary>
    public bool TrySave(Matrix<double> gain) => ResultFile.TryWrite(Option.Name, () => MatrixFile.Save(gain, file));
}
