using System.Globalization;

namespace ExpLqr.Cli;

/// <summary>
/// The class's table in a folder: a row for each hand-in, which later runs add to and the instructor types into.
/// </summary>
internal sealed class MarkSheet
{
    public const string FileName = "marks.csv";
    public const string EarlierFolder = "earlier-sheets";

    private readonly IReadOnlyList<Assignment> assignments;
    private readonly CultureInfo region;
    private readonly MarkRecord record;
    private readonly List<MarkRow> unsaved = [];
    private List<SheetRow> rows = [];
    private byte[] lastWritten = [];

    /// <exception cref="InvalidInputException">
    /// A sheet is there, and is open in a spreadsheet or cannot be understood.
    /// </exception>
    public MarkSheet(string folder, IReadOnlyList<Assignment> assignments, CultureInfo region)
    {
        (Folder, this.assignments, this.region) = (folder, assignments, region);
        record = MarkRecord.Load(folder);
        Read();
    }

    public string Folder { get; }

    public string FilePath => Path.Combine(Folder, FileName);

    public bool Exists => File.Exists(FilePath);

    /// <summary>Every file goes through this, so that a test can stop marking between any two.</summary>
    public Action<string, byte[]> Write { get; init; } =
        (path, content) => AtomicFile.Write(Paths.CreateFolderOf(path), content);

    /// <summary>A row that the instructor deleted is still known, so that its executed copy is not replaced.</summary>
    private IEnumerable<MarkRow> Known => record.Rows.Where(row => row.Name != "").Concat(unsaved);

    /// <summary>
    /// A hand-in's row, with no marks yet. It has the name that the same hand-in had before, or else one that no other
    /// has had.
    /// </summary>
    public MarkRow RowOf(HandIn handIn, NotebookFile? notebook)
    {
        string file = handIn.Label.Normalize();
        MarkRow? earlier = Known.FirstOrDefault(row => row.File == file && row.Checksum == handIn.Checksum)
            ?? rows.Select(row => row.Result).FirstOrDefault(row => row.File == file && IsOldRowOf(row, notebook));
        return new(file, "", [], [])
        {
            Name = earlier?.Name ?? HandIn.FreeName(file, name => IsFree(name) && !Path.Exists(CopyPath(name))),
            Checksum = handIn.Checksum,
            Arrival = earlier?.Arrival ?? Known.Count() + 1,
            Notes = handIn.MayBeGarbled ? "The zip does not give its name in UTF-8, so the name may be garbled." : "",
        };
    }

    /// <summary>Whether no hand-in's executed copy has this name, on any system that the folder is copied to.</summary>
    public bool IsFree(string name) =>
        !Known
            .Select(row => HandIn.CopyName(row.Name))
            .Contains(HandIn.CopyName(name), StringComparer.OrdinalIgnoreCase);

    public string CopyPath(string name) => Path.Combine(Folder, HandIn.CopyName(name));

    public void Add(params IEnumerable<MarkRow> results) => unsaved.AddRange(results);

    /// <summary>
    /// Merges the new rows into the sheet as it is on the disk now, since the instructor may have saved it meanwhile.
    /// </summary>
    public void Save()
    {
        CsvFile table = Read();
        foreach (MarkRow result in unsaved)
        {
            // A hand-in that matched no notebook before may match one now.
            string[] notebooks = [result.Notebook, ""];
            if (rows.Find(row => row.Result.Name == result.Name && notebooks.Contains(row.Result.Notebook)) is { } row)
            {
                row.Update(result);
            }
            else
            {
                rows.Add(new(table, table.AddRow(), result));
            }
        }

        var results = rows.ConvertAll(row => row.Result);
        rows.ForEach(row => row.Write(results, record));
        Write(Path.Combine(Folder, MarkRecord.FileName), record.ToBytes());

        // The sheet that was there is kept, unless this run wrote it.
        byte[] content = table.ToBytes();
        if (SharedFile.Differs(FilePath, lastWritten) && SharedFile.Differs(FilePath, content))
        {
            string kept = HandIn.FreeName(Path.Combine(Folder, EarlierFolder, FileName), path => !File.Exists(path));
            Write(kept, File.ReadAllBytes(FilePath));
        }

        Write(FilePath, lastWritten = content);
        AnswerPages.Save(Folder, assignments, results);
        unsaved.Clear();
    }

    /// <summary>What keeps the sheet from being written, if anything.</summary>
    public string? Lock()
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

    /// <summary>A row from before version 1.3 has no checksum, but its executed copy shows whose work it is.</summary>
    private bool IsOldRowOf(MarkRow row, NotebookFile? notebook) =>
        row.Checksum == ""
        && notebook is not null
        && NotebookFile.TryLoad(CopyPath(row.Name)) is { } copy
        && copy.Cells.Select(cell => cell.Source).SequenceEqual(notebook.Cells.Select(cell => cell.Source));

    private CsvFile Read() => TextFile.Naming(Paths.Shown(FilePath), () =>
        {
            if (Exists && Lock() is { } cause)
            {
                throw new InvalidInputException($"It cannot be written. {cause} Then run this command again.");
            }

            var table = new CsvFile(Exists ? File.ReadAllBytes(FilePath) : [], Heading.All(assignments), region);
            rows = new RowReader(assignments, table, record).Read();
            return table;
        });
}
