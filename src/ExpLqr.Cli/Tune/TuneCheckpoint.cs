using System.Text.Json;
using ExpLqr.Auto;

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
            Terminal.Note(
                $"{_path} was missing, and is restored from the whole copy that a cut-off write left beside it."
            );
        }

        GainIterator? iterator = File.Exists(_path) ? GainIterator.Load(_path) : null;
        if (iterator is not null && Difference(iterator, asked) is { } difference)
        {
            throw new InvalidInputException(
                $"{_path}: this checkpoint is of another run: {difference}. Repeat the command that began it, "
                    + "or name another file. "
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
        (Checkpoint.Body had, Checkpoint.Body has) = (stored.ToBody(), asked.ToBody());

        // A command that leaves the tuning to a calibration takes whatever tuning is stored.
        bool isCalibrated = (had.Method, has.Method) is (ExpLqrIterator.MethodId, CalibratingIterator.MethodId);
        return (had.Method, has.Method) switch
        {
            _ when had.Method == has.Method || isCalibrated => stored.InitialGain.Equals(asked.InitialGain)
                ? Differences(had.Settings, has.Settings, asked.Gain).FirstOrDefault()
                : "it began from a different --gain",
            (GrowingHorizonIterator.MethodId, _) => "it began with --max-horizon",
            (_, GrowingHorizonIterator.MethodId) => "it began without --max-horizon",
            (CalibratingIterator.MethodId, _) => "it began with --method exp-lqr, and no --step or --amplitude",
            (_, CalibratingIterator.MethodId) => $"its --method is {had.Method}, not {ExpLqrIterator.MethodId}",
            _ => $"its --method is {had.Method}, not {has.Method}",
        };
    }

    private static IEnumerable<string> Differences(JsonElement stored, JsonElement asked, Matrix<double> gain)
    {
        (GainLimits had, GainLimits has) = (LimitsIn(stored), LimitsIn(asked));
        foreach (
            var (option, was, now) in new[] { ("--lower", had.Lower, has.Lower), ("--upper", had.Upper, has.Upper) }
        )
        {
            foreach (var (row, column, value) in was.EnumerateIndexed())
            {
                if (value != now[row, column])
                {
                    yield return $"its {option} in row {row + 1}, column {column + 1} "
                        + $"is {Limit(value)}, not {Limit(now[row, column])}";
                }
            }
        }

        // An iterator saved from the library may hold a budget of its own, which still applies.
        foreach (JsonProperty setting in asked.EnumerateObject().Where(each => each.Name is not ("budget" or "limits")))
        {
            bool isStored = stored.TryGetProperty(setting.Name, out JsonElement value);
            if (!isStored || !JsonElement.DeepEquals(value, setting.Value))
            {
                string option = JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Name);
                yield return $"its --{option} is {Show(value)}, not {Show(setting.Value)}";
            }
        }

        GainLimits LimitsIn(JsonElement settings) =>
            Checkpoint.FromJson<LimitSetting>(settings).Limits?.ToLimits() ?? GainLimits.None(gain);

        static string Limit(double value) => double.IsFinite(value) ? $"{value}" : "unlimited";
    }

    private static string Show(JsonElement setting) =>
        setting.ValueKind switch
        {
            JsonValueKind.Null or JsonValueKind.Undefined => "the default",
            JsonValueKind.True or JsonValueKind.False => setting.GetBoolean() ? "on" : "off",
            JsonValueKind.Object => setting.GetProperty("name").ToString(),
            _ => setting.ToString(),
        };

    private sealed record LimitSetting(StoredLimits? Limits);
}
