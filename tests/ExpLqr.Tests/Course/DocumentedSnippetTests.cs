using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Tests;

/// <summary>Runs the documented C# as notebook cells, which see only the library's public members.</summary>
public partial class DocumentedSnippetTests
{
    [Fact]
    public async Task The_snippets_of_the_README_and_the_library_page_do_what_their_text_says()
    {
        using var course = new TestCourse();
        string[] snippets = [.. Snippets("README.md"), .. Snippets("docs", "library.md"), "figure.ToPlotly()"];
        course.Write("notebooks/snippets.ipynb", [TestCourse.SetUp, .. snippets]);

        var outcome = await course.Run("notebooks", "snippets", "--timeout", "900");

        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
        string[] printed =
        [
            .. course.Outputs("snippets.ipynb").Skip(1).Select(outputs => string.Concat(outputs).Trim()),
        ];
        Assert.All(printed[..2], text => Assert.InRange(Number(text.Split('\n')[^1]), 0, 1e-5));

        string[] calibrated = Lines("Calibration.Measure"),
            limited = Lines("new GainLimits"),
            custom = Lines("CustomIterator");
        Assert.Equal(
            "Calibration chose amplitude 0.00499, step size 9.87E-08 and filter step size 0.05 in 177 queries.",
            calibrated[0].Trim()
        );
        Assert.InRange(Number(calibrated[1]), 0, 0.01);
        Assert.Equal((0, 0.05), (Number(limited[0]), Math.Round(Number(limited[1]), 9)));
        Assert.InRange(Number(custom[0]), 0, 1e-4);
        Assert.Contains("random search", ChartHtml.FigureIn(string.Concat(custom)), StringComparison.Ordinal);
        Assert.Equal(0, Number(Lines("WithOutputs")[0]));
        Assert.InRange(Number(Lines("WithOutputs")[1]), -1e-12, 1e-3);
        Assert.Equal(10, Number(Lines("RunResult.FromGains")[0]));
        Assert.All(printed[^2..], html =>
            Assert.Contains("\"sliders\"", ChartHtml.FigureIn(html), StringComparison.Ordinal)
        );

        string[] Lines(string inSnippet) =>
            printed[Array.FindLastIndex(snippets, snippet => snippet.Contains(inSnippet, StringComparison.Ordinal))]
                .Split('\n');
    }

    private static double Number(string line) => double.Parse(line, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Snippets(params string[] page) =>
        Fence().Matches(File.ReadAllText(Repo.At(page))).Select(match => match.Groups[1].Value);

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}
