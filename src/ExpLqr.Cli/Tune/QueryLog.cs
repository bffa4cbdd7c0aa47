using System.Globalization;
using System.Text;

namespace ExpLqr.Cli;

/// <summary>
/// The CSV file of <c>--log</c>. A row is on the disk before the checkpoint is, so after a kill the log may be ahead of
/// the checkpoint or end in part of a row, and is never behind.
/// </summary>
internal sealed class QueryLog : IDisposable
{
    /// <summary>More characters than any cell has. It bounds the memory that a file of another kind can take.</summary>
    private const int LongestCell = 32;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly int _entries;
    private readonly string _header;
    private readonly bool _withHorizon;

    /// <summary>Opens or creates the file, and holds it against another <c>tune</c>. It changes nothing yet.</summary>
    public QueryLog(string path, Matrix<double> likeGain, bool withHorizon)
    {
        AtomicFile.RequirePlace(path);
        (_path, _withHorizon, _entries) = (path, withHorizon, likeGain.RowCount * likeGain.ColumnCount);
        var places =
            from row in Enumerable.Range(1, likeGain.RowCount)
            from column in Enumerable.Range(1, likeGain.ColumnCount)
            select $"{row}_{column}";
        string[] gains = ["asked", "learned"];
        var ofGains = from gain in gains from place in places select $"{gain}_{place}";
        _header = $"query,cost,{string.Join(',', ofGains)}{(withHorizon ? ",horizon" : "")}";
        try
        {
            // Either way other programs can read the log during the run: outside Windows the lock is advisory.
            FileShare share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
            _file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{path}: cannot write the log there. {error.Message}", error);
        }

        if (!_file.CanSeek)
        {
            _file.Dispose();
            throw new InvalidInputException(
                $"{path}: the log must be an ordinary file, since it is read again after a restart."
            );
        }
    }

    private int Cells => 2 + 2 * _entries + (_withHorizon ? 1 : 0);

    /// <summary>
    /// Checks that the log is of the iterator's run, tells the iterator the costs that only the log holds, and readies
    /// the file for the next row.
    /// </summary>
    /// <param name="iterator">The run as its checkpoint holds it.</param>
    /// <param name="resumed">Whether it came from a checkpoint. If not, any row is of an earlier run.</param>
    /// <param name="seen">Gets each row.</param>
    public void Resume(GainIterator iterator, bool resumed, Action<QueryRecord> seen)
    {
        (long stored, long previous, long end) = (iterator.Queries, 0, 0);
        bool endsInNewline = true;
        foreach ((int index, (string line, long lineEnd, bool whole)) in Lines().Index())
        {
            if (index > 0 && string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            QueryRecord? row = index == 0 ? null : Parse(line);
            bool cutByAKill =
                !whole && (index == 0 ? _header.StartsWith(line, StringComparison.Ordinal) : !(row?.Query <= stored));
            if (cutByAKill)
            {
                break;
            }

            Check(
                index > 0 || line == _header,
                "it is another kind of file, or the log of a gain of another shape or of another kind of run"
            );
            Check(index == 0 || row?.Query > previous, $"line {index + 1} is damaged or out of order");
            if (row is not null)
            {
                Check(resumed, "it holds an earlier run, and there is no --checkpoint of that run to go on from");
                Check(
                    row.Query <= stored ? Fits(iterator, row) : TryReplay(iterator, row),
                    $"query {row.Query} is not of the checkpoint's run"
                );
                seen(row);
                previous = row.Query;
            }

            (end, endsInNewline) = (lineEnd, whole);
        }

        _file.SetLength(end);
        _file.Position = end;
        Write(
            end == 0 ? $"{_header}\n"
            : endsInNewline ? ""
            : "\n"
        );
    }

    public void Append(QueryRecord row)
    {
        string numbers = string.Join(',', row.Asked.Concat(row.Learned).Prepend(row.Cost).Select(Spell));
        Write($"{row.Query},{numbers}{(_withHorizon ? "," : "")}{row.Horizon}\n");
    }

    public void Dispose() => _file.Dispose();

    /// <summary>
    /// The checkpoint remembers nothing of earlier queries, so only the row of its latest can be checked.
    /// </summary>
    private static bool Fits(GainIterator iterator, QueryRecord row) =>
        row.Query < iterator.Queries || row.Learned.SequenceEqual(iterator.Gain.ToRowMajorArray());

    private static bool TryReplay(GainIterator iterator, QueryRecord row)
    {
        bool isNext =
            row.Query == iterator.Queries + 1
            && iterator.StopReason is null
            && row.Horizon == iterator.Status.NextHorizon
            && row.Asked.SequenceEqual(iterator.Ask().ToRowMajorArray());
        if (isNext)
        {
            iterator.Tell(row.Cost);
        }

        return isNext;
    }

    /// <summary>The spellings that NumPy, pandas, MATLAB and R all read.</summary>
    private static string Spell(double value) =>
        value.ToString(CultureInfo.InvariantCulture).Replace("Infinity", "Inf");

    private QueryRecord? Parse(string line)
    {
        string[] cells = line.Split(',');
        double[] numbers = [.. cells.Skip(1).Select(CostText.Parse).OfType<double>()];
        bool complete = cells.Length == Cells && numbers.Length == cells.Length - 1;
        return complete && long.TryParse(cells[0], NumberStyles.None, CultureInfo.InvariantCulture, out long query)
            ? new(
                query,
                numbers[0],
                numbers[1..(1 + _entries)],
                numbers[(1 + _entries)..(1 + 2 * _entries)],
                _withHorizon ? (int)numbers[^1] : null
            )
            : null;
    }

    /// <summary>Each line, the offset after it, and whether it has its line end.</summary>
    private IEnumerable<(string Text, long End, bool Whole)> Lines()
    {
        int longest = LongestCell * Cells;
        var line = new StringBuilder();

        // Disposing of this would close the file.
        var bytes = new BufferedStream(_file);
        while (bytes.ReadByte() is >= 0 and int letter)
        {
            if (letter == '\n')
            {
                yield return (line.ToString().TrimEnd('\r'), bytes.Position, true);
                line.Clear();
            }
            else if (line.Length < longest)
            {
                line.Append((char)letter);
            }
        }

        if (line.Length > 0)
        {
            yield return (line.ToString(), bytes.Position, false);
        }
    }

    private void Write(string text)
    {
        _file.Write(Encoding.UTF8.GetBytes(text));
        _file.Flush(flushToDisk: true);
    }

    private void Check(bool condition, string fault) =>
        Require.That(
            condition,
            $"{_path}: cannot go on with this log: {fault}. Name another file. This one is left as it is."
        );
}
