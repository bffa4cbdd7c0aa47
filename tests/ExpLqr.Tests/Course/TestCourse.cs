using System.Diagnostics;
using System.Text.Json.Nodes;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// A course outside the checkout with the real kernel and set-up script, and only the notebooks that a test writes.
/// </summary>
internal sealed class TestCourse : IDisposable
{
    public const string SetUp = "#!import setup.csx";

    private readonly TempFolder folder = new();

    public TestCourse() => Paths.Copy(Repo.At("notebooks", "setup.csx"), At("notebooks", "setup.csx"));

    public string Root => folder.At("cours d'été");

    public string At(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>Writes a notebook. A cell that starts with "# " or "**" is markdown, and any other is code.</summary>
    public string Write(string name, params string[] cells)
    {
        var notebook = new NotebookFile(
            new JsonObject
            {
                ["cells"] = new JsonArray([.. cells.Select(source => Cell.Code(source).Json)]),
                ["metadata"] = Refresher.Metadata,
                ["nbformat"] = 4,
                ["nbformat_minor"] = 4,
            }
        );
        foreach (Cell cell in notebook.Cells.Where(cell => cell.Source is ['#', ' ', ..] or ['*', '*', ..]))
        {
            cell.Json["cell_type"] = "markdown";
        }

        notebook.ClearOutputs();
        string path = Path.GetFullPath(At(name));
        notebook.Save(path);
        return path;
    }

    public ProcessStartInfo StartInfo(params string[] arguments)
    {
        ProcessStartInfo start = Tool.StartInfo(arguments);
        start.WorkingDirectory = Root;
        return start;
    }

    public async Task<Outcome> Run(params string[] arguments)
    {
        await RealKernel.Restored;
        return await Tool.Run(StartInfo(arguments));
    }

    /// <summary>The text of each output of each code cell of an executed copy.</summary>
    public string[][] Outputs(string label) =>
        [
            .. NotebookFile
                .Load(At("out", "notebooks", label))
                .Cells.Where(cell => cell.IsCode)
                .Select(cell =>
                    cell.Outputs.Select(output =>
                            Multiline.Text(
                                output["text"] ?? output["evalue"] ?? output["data"].AsObject().First().Value
                            )
                        )
                        .ToArray()
                ),
        ];

    public void Dispose() => folder.Dispose();
}
