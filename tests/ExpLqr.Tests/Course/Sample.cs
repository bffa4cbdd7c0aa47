using System.IO.Compression;
using System.Text.Json.Nodes;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>Small notebooks and zips, as instructors and learners make them.</summary>
internal static class Sample
{
    /// <summary>
    /// A cell that starts with "# ", "##", "*" or "&lt;" is markdown, and any other is code. None has a tag.
    /// </summary>
    public static NotebookFile Of(params string[] sources)
    {
        var notebook = new NotebookFile(
            new JsonObject { ["cells"] = new JsonArray([.. sources.Select(source => Cell.Code(source).Json)]) }
        );
        foreach (Cell cell in notebook.Cells.Where(cell => cell.Source is ['#', ' ' or '#', ..] or ['*' or '<', ..]))
        {
            cell.Json["cell_type"] = "markdown";
        }

        return notebook;
    }

    public static string Write(string path, params string[] sources)
    {
        Of(sources).Save(path);
        return path;
    }

    /// <summary>A run with no kernel. An answer of null is blank, 0 is wrong, and any other passes.</summary>
    public static NotebookRun Run(NotebookFile notebook)
    {
        var verdicts = notebook.Cells.ToDictionary(
            cell => cell,
            cell => cell.ExerciseIds.Select(id => new ExerciseResult(id, Status(cell), "")).ToList()
        );
        return new(notebook, [], verdicts, TimeSpan.Zero);

        static ExerciseStatus Status(Cell cell) =>
            cell.Source.Split(", ")[^1] switch
            {
                "null)" => ExerciseStatus.Unsolved,
                "0)" => ExerciseStatus.Wrong,
                _ => ExerciseStatus.Passed,
            };
    }

    /// <summary>Gives a cell a saved output.</summary>
    public static void Show(Cell cell, string html) =>
        cell.Reset(1)
            .Add(
                new JsonObject
                {
                    ["output_type"] = "display_data",
                    ["data"] = new JsonObject { ["text/html"] = html },
                }
            );

    public static string Zip(string path, params (string Name, byte[] Content)[] members)
    {
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var (name, content) in members)
        {
            using Stream stream = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            stream.Write(content);
        }

        return path;
    }
}
