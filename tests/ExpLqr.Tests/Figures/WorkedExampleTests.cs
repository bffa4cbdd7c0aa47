using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public class WorkedExampleTests
{
    private static string[] Code =>
        [
            .. NotebookFile
                .Load(Repo.At("docs", "own-method.ipynb"))
                .Cells.Where(cell => cell.IsCode)
                .Select(cell => cell.Source),
        ];

    [Fact]
    public void The_page_on_figures_shows_the_notebooks_own_code()
    {
        string page = File.ReadAllText(Repo.At("docs", "figures.md")).ReplaceLineEndings("\n");
        string[] snippets =
        [
            .. Regex
                .Matches(page, "```csharp\n(.*?)\n```", RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(snippet, Code));
    }

    [NeedsFact("browser")]
    [Trait("Speed", "Slow")]
    public async Task The_notebook_races_its_method_and_saves_every_format_from_the_kernel()
    {
        using var course = new TestCourse();
        foreach (string file in Directory.GetFiles(Repo.At("data"), "*", SearchOption.AllDirectories))
        {
            Paths.Copy(file, course.At("data", Path.GetRelativePath(Repo.At("data"), file)));
        }

        course.Write("notebooks/own-method.ipynb", Code);
        var outcome = await course.Run("notebooks", "own-method", "--timeout", "900");

        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
        Assert.Equal(17, Directory.GetFiles(course.At("out", "own-method")).Length);
        Assert.StartsWith(
            "%PDF",
            File.ReadAllText(course.At("out", "own-method", "profile.pdf")),
            StringComparison.Ordinal
        );
        Assert.Matches(
            @"Adam-SPSA & \$\d.* & \$[^&]*10\^\{-\d+\}\$",
            File.ReadAllText(course.At("out", "own-method", "summary.tex"))
        );
    }
}
