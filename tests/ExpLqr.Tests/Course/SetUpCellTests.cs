using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public class SetUpCellTests
{
    [Fact]
    public async Task Before_the_library_is_published_it_says_which_command_to_run_and_then_works_in_the_same_kernel()
    {
        using var course = new TestCourse();
        course.Write(
            "notebooks/early.ipynb",
            """System.IO.Directory.Move("../lib", "../aside");""",
            TestCourse.SetUp,
            """System.IO.Directory.Move("../aside", "../lib");""",
            TestCourse.SetUp,
            "Dfim.Reference().Horizon"
        );

        await course.Run("notebooks", "early");

        string[] shown = [.. course.Outputs("early.ipynb").Select(outputs => string.Concat(outputs))];
        Assert.Contains("notebooks --setup-only", shown[1], StringComparison.Ordinal);
        Assert.DoesNotContain("CS0006", shown[1], StringComparison.Ordinal);
        Assert.Contains(">20<", shown[4], StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task In_the_kernel_as_Polyglot_starts_it_with_no_agent_the_course_loads_and_a_run_ends()
    {
        using var course = new TestCourse();
        await course.Run("notebooks", "--setup-only");
        using Process kernel = ChildProcess.Start(
            Dotnet.StartInfo(course.At("notebooks"), KernelTool.Assembly, "stdio")
        );
        try
        {
            await RunAsync(TestCourse.SetUp);
            string shown = await RunAsync(
                "var motor = Dfim.Reference(); new ExpLqrIterator(motor.InitialGain, 1e-9, 1e-3).RunLive(motor.Oracle(), 7);"
            );

            Assert.Contains("Finished after 7 iterations", shown);
        }
        finally
        {
            ChildProcess.Stop(kernel);
        }

        async Task<string> RunAsync(string code)
        {
            string token = Guid.NewGuid().ToString("N"),
                shown = "";
            await kernel.StandardInput.WriteLineAsync(
                JsonSerializer.Serialize(
                    new
                    {
                        token,
                        commandType = "SubmitCode",
                        command = new { code },
                    }
                )
            );
            while (await kernel.StandardOutput.ReadLineAsync() is { } line)
            {
                if (KernelEvent.Parse(line) is { } happened)
                {
                    Assert.Null(happened.Failure);
                    shown += string.Concat(happened.Values());
                    if (happened.Token == token && happened.EndsCommand)
                    {
                        break;
                    }
                }
            }

            return shown;
        }
    }

    [Fact]
    public async Task A_notebook_can_build_a_chart_with_Plotly_NET_itself_and_restyle_one_of_ours()
    {
        using var course = new TestCourse();
        course.Write(
            "notebooks/plotly.ipynb",
            TestCourse.SetUp,
            """
            using Plotly.NET.CSharp;
            Chart.Line<double, double, string>(x: [1, 2], y: [3, 4], Name: "own").WithXAxisStyle<double, double, string>(TitleText: "time")
            """,
            """new Plot("x", "y").Line([1.0, 2], x => x).ToPlotly().WithTraceInfo(Name: "restyled")"""
        );

        Outcome run = await course.Run("notebooks", "--timeout", "600");

        Assert.True(run.ExitCode == 0, run.Error);
        JsonNode[] charts =
        [
            .. course.Outputs("plotly.ipynb")[1..].Select(outputs => JsonNode.Parse(ChartHtml.FigureIn(outputs[0]))),
        ];
        Assert.Equal(["own", "restyled"], charts.Select(chart => (string)chart["data"][0]["name"]));
        Assert.Equal("time", (string)charts[0]["layout"]["xaxis"]["title"]["text"]);
    }
}
