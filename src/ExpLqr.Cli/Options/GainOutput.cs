using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>The file that <c>--save-gain</c> names.</summary>
internal sealed class GainOutput(string file)
{
    public static Option<string?> Option { get; } =
        TextOption.Of("--save-gain", "FILE", "Write the final gain (u = +Kx) to this .csv file, to full precision.");

    /// <summary>The file, found writable before any work is done; null if none was asked for.</summary>
    public static GainOutput? From(ParseResult parsed)
    {
        if (parsed.FileEndingIn(Option, ".csv") is not { } path)
        {
            return null;
        }

        Inputs.RequireUnread(path, Option.Name);
        AtomicFile.RequireWritable(path);
        return new(path);
    }

    /// <summary>Writes the gain, or says why it could not and returns false.</summary>
    public bool TrySave(Matrix<double> gain) => ResultFile.TryWrite(Option.Name, () => MatrixFile.Save(gain, file));
}
