using System.Globalization;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>An instructor's hand-ins and sheet, marked with <see cref="Sample.Run"/> in place of a kernel.</summary>
internal sealed class Term : IDisposable
{
    public const string Question = "**Question 01-why** (2 points). Why?";

    private readonly TempFolder folder = new();

    public Assignment[] Set { get; set; } =
    [
        new("01-sums", Sample.Of("# First (2.5 points)", Check("01-a"), Check("01-b"), Check("01-c"), Question)),
        new("02-more", Sample.Of(Check("01-d"))),
    ];

    public CultureInfo Region { get; set; } = CultureInfo.InvariantCulture;

    /// <summary>Is told of each file before it is written, and may throw to play a kill.</summary>
    public Action BeforeWrite { get; set; } = () => { };

    /// <summary>Changes what a run gives, as a corrected check would.</summary>
    public Action<NotebookRun> AfterRun { get; set; } = _ => { };

    public string Sheet => At("out/marks.csv");

    public static string Check(string id, string answer = "1") => $"Exercise.Check(\"{id}\", {answer})";

    public string At(string path) => Path.GetFullPath(folder.At(path));

    public void Dispose() => folder.Dispose();

    public void HandIn(string path, params string[] cells) => Write(At(path), Sample.Of(cells).ToBytes());

    public MarkSheet Open() => new(RealPath.Of(At("out")), Set, Region) { Write = Interruptible };

    public void Mark(string given)
    {
        using var reader = new HandInReader();
        MarkSheet sheet = Open();
        foreach (var file in new NotebookNames(CourseFiles.Course, sheet.Folder, reader).Resolve([At(given)]))
        {
            var notebook = NotebookFile.Load(file.Content);
            MarkRow row = sheet.RowOf(file, notebook);
            NotebookRun run = Sample.Run(notebook);
            AfterRun(run);
            Interruptible(sheet.CopyPath(row.Name), notebook.ToBytes());
            sheet.Add(row.After(run, Assignment.Match(Set, file.Source, notebook)));
            sheet.Save();
        }
    }

    public CsvFile Table() => new(File.Exists(Sheet) ? File.ReadAllBytes(Sheet) : [], [], Region);

    public string[] Column(string heading)
    {
        CsvFile table = Table();
        return [.. table.Rows.Select(row => table.Get(row, heading))];
    }

    public void Type(int row, string column, string text)
    {
        CsvFile table = Table();
        table.Set(table.Rows.ElementAt(row), column, text);
        File.WriteAllBytes(Sheet, table.ToBytes());
    }

    private static void Write(string path, byte[] content) => File.WriteAllBytes(Paths.CreateFolderOf(path), content);

    private void Interruptible(string path, byte[] content)
    {
        BeforeWrite();
        Write(path, content);
    }
}
