using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// The class's table in a folder: a row for each hand-in, which later runs add to and the instructor types into.
/// </summary>
internal sealed class MarkSheet
{
    public const string FileName = "marks.csv";
    public const string SpareName = "marks-unsaved.csv";

    private readonly IReadOnlyList<Assignment> assignments;
    private readonly List<(MarkRow Row, HandIn HandIn, Dictionary<string, string> OldVerdicts)> unsaved = [];
    private readonly List<MarkRow> rows = [];
    private MarkRecord record;
    private byte[] lastKnown;

    /// <exception cref="InvalidInputException">
    /// A sheet is there, and is open in a spreadsheet or cannot be understood.
    /// </exception>
    public MarkSheet(string folder, IReadOnlyList<Assignment> assignments)
    {
        (Folder, this.assignments) = (folder, assignments);
        if (Exists && Lock() is { } cause)
        {
            throw new InvalidInputException($"{Paths.Shown(FilePath)} cannot be written, so nothing was run. {cause}");
        }

        record = Exists ? MarkRecord.Load(folder) : MarkRecord.Empty();
        lastKnown = Read();
        Names = new RowNames(folder, Table(), record.Rows);
    }

    public string Folder { get; }

    public string FilePath => Path.Combine(Folder, FileName);

    public bool Exists => File.Exists(FilePath);

    public RowNames Names { get; }

    /// <summary>The rows of this run.</summary>
    public IReadOnlyList<MarkRow> Rows => rows;

    /// <summary>
    /// Whether there is anything to mark. Notebooks that merely ran, with no exercises, start no sheet.
    /// </summary>
    public bool IsNeeded =>
        rows.Any(row => Exists || row.Marks.Count + row.Answers.Count > 0 || RunStatus.WasNotRun(row.Run));

    /// <summary>Why the last <see cref="Save"/> had to write <see cref="SpareName"/> instead.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>
    /// Adds a row. Call this before its executed copy is replaced, which is all the record that a sheet from 1.1 has.
    /// </summary>
    public void Add(MarkRow row, HandIn handIn)
    {
        bool isRecorded = record.Rows.Any(each => each.File == row.File);
        var verdicts = isRecorded ? [] : Names.ExecutedCopy(row.File)?.Cells.SelectMany(Mark.In) ?? [];
        rows.Add(row);
        unsaved.Add((row, handIn, verdicts.Reverse().DistinctBy(each => each.Id).ToDictionary()));
    }

    /// <summary>
    /// Merges the new rows into the sheet as it is on the disk now, since the instructor may have saved it meanwhile.
    /// </summary>
    public void Save()
    {
        Obstacle = Lock();
        lastKnown = Obstacle is null ? Read() : lastKnown;
        CsvFile table = Table();
        MarkRecord merged = record with { Rows = [.. record.Rows] };
        var merger = new RowMerger(Folder, assignments, table, merged.Rows);
        foreach (var (row, handIn, oldVerdicts) in unsaved)
        {
            merger.Merge(row, handIn, oldVerdicts);
        }

        byte[] content = table.ToBytes();
        AtomicFile.Write(Obstacle is null ? FilePath : Path.Combine(Folder, SpareName), content);
        AnswerPages.Save(Folder, assignments, merged.Rows);
        if (Obstacle is null)
        {
            (record, lastKnown) = (merged, content);
            record.Save(Folder);
            unsaved.Clear();
        }
    }

    private byte[] Read() => Exists ? File.ReadAllBytes(FilePath) : [];

    private CsvFile Table() =>
        lastKnown.Length == 0
            ? CsvFile.New(Heading.First)
            : TextFile.Naming(Paths.Shown(FilePath), () => CsvFile.Parse(lastKnown, Heading.File, Heading.Notebook));

    private string? Lock()
    {
        // LibreOffice may leave the file writable, and would overwrite the new rows when it next saves.
        string note = Path.Combine(Folder, $".~lock.{FileName}#");
        if (File.Exists(note))
        {
            return $"It is open in LibreOffice. Close it, or delete {Paths.Shown(note)} if it is not.";
        }

        try
        {
            AtomicFile.RequireWritable(FilePath);
            return null;
        }
        catch (InvalidInputException error)
        {
            return $"If it is open in Excel, close it. ({(error.InnerException ?? error).Message})";
        }
    }
}
