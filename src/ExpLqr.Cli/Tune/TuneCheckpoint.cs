using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>The checkpoint of a <c>tune</c> run, held against other processes until it is disposed.</summary>
internal sealed class TuneCheckpoint : IDisposable
{
    private readonly string _path;
    private readonly FileStream _lock;

    public TuneCheckpoint(string path)
    {
        AtomicFile.RequirePlace(path);
        _path = path;

        // The checkpoint itself is replaced at each write, so the lock is on a file beside it. A kill releases it.
        string lockPath = AtomicFile.Target(path) + ".lock";
        try
        {
            _lock = new(
                lockPath,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                error is IOException && File.Exists(lockPath)
                    ? $"{path}: another explqr tune is using this checkpoint. Stop it, or name another file."
                    : $"{path}: cannot write there. {error.Message}",
                error
            );
        }
    }

    /// <summary>The stored run, or null if there is none yet.</summary>
    /// <param name="asked">The run that the command line describes, which the stored one must be.</param>
    public GainIterator? Resume(GainIterator asked)
    {
        if (AtomicFile.Recover(_path, IsWhole))
        {
            Console.Error.WriteLine(
                $"explqr: {_path} was missing, and is restored from the whole copy that a cut-off write left beside it."
            );
        }

        GainIterator? iterator = File.Exists(_path) ? GainIterator.Load(_path) : null;
        if (iterator is not null && Difference(iterator, asked) is { } difference)
        {
            throw new InvalidInputException(
                $"{_path}: this checkpoint is of another run: {difference}. Repeat the command that began it, or name another file. "
                    + "The file is left as it is."
            );
        }

        AtomicFile.RequireWritable(_path);
        return iterator;
    }

    public void Store(GainIterator iterator) => iterator.Save(_path);

    public void Dispose() => _lock.Dispose();

    private static bool IsWhole(string path)
    {
        try
        {
            _ = GainIterator.Load(path);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static string? Difference(GainIterator stored, GainIterator asked)
    {
        if (stored is GrowingHorizonIterator != asked is GrowingHorizonIterator)
        {
            return $"it began {(stored is GrowingHorizonIterator ? "with" : "without")} --max-horizon";
        }

        if (stored.Id != asked.Id)
        {
            return $"its --method is {stored.Id}, not {asked.Id}";
        }

        if (!stored.InitialGain.Equals(asked.InitialGain))
        {
            return "it began from a different --gain";
        }

        var (had, has) = (LimitOptions.Of(stored), LimitOptions.Of(asked));
        if (
            (LimitDifference("--lower", had.Lower, has.Lower) ?? LimitDifference("--upper", had.Upper, has.Upper)) is
            { } limit
        )
        {
            return limit;
        }

        // An iterator saved from the library may hold a budget of its own, which still applies.
        JsonElement wanted = Checkpoint.ToJson(asked.Settings);
        return Checkpoint
            .ToJson(stored.Settings)
            .EnumerateObject()
            .Where(setting =>
                setting.Name is not ("budget" or "limits")
                && !JsonElement.DeepEquals(setting.Value, wanted.GetProperty(setting.Name))
            )
            .Select(setting =>
                $"its --{JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Name)} is {Show(setting.Value)}, "
                + $"not {Show(wanted.GetProperty(setting.Name))}"
            )
            .FirstOrDefault();
    }

    private static string? LimitDifference(string option, Matrix<double> stored, Matrix<double> asked)
    {
        return stored
            .EnumerateIndexed()
            .Select(entry =>
                (Row: entry.Item1, Column: entry.Item2, Had: entry.Item3, Has: asked[entry.Item1, entry.Item2])
            )
            .Where(entry => entry.Had != entry.Has)
            .Select(entry =>
                $"its {option} in row {entry.Row + 1}, column {entry.Column + 1} is {Limit(entry.Had)}, not {Limit(entry.Has)}"
            )
            .FirstOrDefault();

        static string Limit(double value) => double.IsFinite(value) ? ResultText.Number(value) : "unlimited";
    }

    private static string Show(JsonElement setting) =>
        setting.ValueKind switch
        {
            JsonValueKind.Null => "the default",
            JsonValueKind.True or JsonValueKind.False => setting.GetBoolean() ? "on" : "off",
            JsonValueKind.Object => setting.GetProperty("name").ToString(),
            _ => setting.ToString(),
        };
}
