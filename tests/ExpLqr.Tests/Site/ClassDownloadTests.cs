using System.IO.Compression;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class ClassDownloadTests
{
    private const string Secret = "for-my-eyes-only";
    private const string Check = "\nExercise.Check(\"01-a\", x)";

    [Fact]
    public void It_holds_what_the_pages_name_and_nothing_private()
    {
        using var course = new TestCourse();
        using var folder = new TempFolder();
        string[] named = ["data/rig/A.csv", "data/run.csv", "notebooks/claims/01.csx"];
        string[] unnamed =
        [
            ".devcontainer/devcontainer.env",
            "data/exam/A.csv",
            "data/expected.csv",
            "data/run.csv.old",
            "docs/grades.xlsx",
            "notebooks/answers",
            "out/marked/marks.csv",
            "todo.txt",
        ];
        foreach (string name in named.Concat(unnamed))
        {
            File.WriteAllText(Paths.CreateFolderOf(course.At(name)), named.Contains(name) ? "1" : Secret);
        }

        WriteNotebook("double x = double.NaN;");
        Blanks.Store(new(course.Root), new(course.Root), kept: []);
        WriteNotebook($"double x = 42; // {Secret}");

        ClassDownload.Write(new(course.Root), folder.At());

        using ZipArchive zip = ZipFile.OpenRead(folder.At("explqr-course.zip"));
        var texts = zip
            .Entries.Where(entry => Path.GetExtension(entry.Name) is not (".dll" or ".xml" or ".js"))
            .ToDictionary(
                entry => entry.FullName["explqr-course/".Length..],
                entry => new StreamReader(entry.Open()).ReadToEnd()
            );
        Assert.Empty(named.Append("notebooks/setup.csx").Except(texts.Keys));
        Assert.Empty(texts.Where(file => file.Value.Contains(Secret)).Select(file => file.Key));
        Assert.Contains("Exercise.MarkedLater", texts["notebooks/01.ipynb"]);
        Assert.Contains("dotnet tool/explqr.dll kernel", texts["README.md"]);

        void WriteNotebook(string answer) =>
            course.Write(
                "notebooks/01.ipynb",
                TestCourse.SetUp,
                "# Your answers use ../data/run.csv, data/rig with its A.csv, and claims/01.csx.",
                $"""Exercise.DefineHidden("01-a", (double x) => Verdict.Pass("{Secret} ../data/expected.csv"));""",
                answer + Check,
                $"# <details><summary>Solution</summary>{Secret}</details>",
                $"**Answer to 01-why**\n\n{Secret}"
            );
    }
}
