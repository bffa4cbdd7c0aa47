using System.Text.Json.Nodes;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// The log and the report, on a run that can be followed by hand: the dither is (0, 1), (1, 0), (0, −1), …, and 2γ/δ is
/// 1.
/// </summary>
public sealed class TuneFilesTests : IDisposable
{
    private const string Header = "query,cost,asked_1_1,asked_1_2,learned_1_1,learned_1_2\n";
    private const string TwoRows = Header + "1,10,1,2,1,2\n2,NaN,1,2.5,1,2\n";
    private const string ThirdRow = "3,11,1,2.5,1,1\n";

    private readonly TempFolder _folder = new();

    private string Log => _folder.At("log.csv");

    private string[] Bare =>
        [
            "tune",
            "--gain",
            _folder.Write("K0.csv", "1,2"),
            "--method",
            "exp-lqr",
            "--step",
            "0.25",
            "--amplitude",
            "0.5",
        ];

    private string[] Resumable => [.. Bare, "--checkpoint", _folder.At("run.json")];

    private string[] Logged => [.. Resumable, "--log", Log];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "11\n")]
    [InlineData("3,1", "11\n")]
    [InlineData("\r\n \n\n", "11\n")]
    [InlineData("3,12,1,2.5,1,0", "11\n")]
    [InlineData(ThirdRow, "")]
    public async Task A_row_cut_short_is_asked_again_and_a_whole_one_ahead_of_the_checkpoint_is_not(
        string leftByAKill,
        string costs
    )
    {
        await Run(Logged, "10\nnan\n");
        Assert.Equal(TwoRows, File.ReadAllText(Log));
        File.AppendAllText(Log, leftByAKill);

        Outcome run = await Run(Logged, costs);

        Assert.Contains("[[1, 1]], \"queries\": 3,", run.Output, StringComparison.Ordinal);
        Assert.Equal(
            (TwoRows + ThirdRow, 3),
            (File.ReadAllText(Log), GainIterator.Load(_folder.At("run.json")).Queries)
        );
    }

    [Theory]
    [InlineData("time,volts\n1,2\n", "another kind of file")]
    [InlineData("1,2", "another kind of file")]
    [InlineData(Header + "1,10,1,2,1,2\n2,NaN,1,2.5,7,7\n", "query 2 is not of the checkpoint's run")]
    [InlineData(TwoRows + "3,11,9,9,1,1\n", "query 3 is not of the checkpoint's run")]
    [InlineData(TwoRows + "2,NaN,1,2.5,1,2\n", "line 4 is damaged")]
    public async Task A_file_that_is_not_this_runs_log_is_refused_and_left_as_it_is(string content, string cause)
    {
        await Run(Resumable, "10\nnan\n");
        File.WriteAllText(Log, content);

        Outcome run = await Run(Logged, "11\n");

        Assert.Equal((2, "", content), (run.ExitCode, run.Output, File.ReadAllText(Log)));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fresh_run_takes_no_costs_from_an_earlier_log_however_often_it_is_started()
    {
        File.WriteAllText(Log, TwoRows);
        foreach (Outcome run in new[] { await Run(Logged, ""), await Run(Logged, "") })
        {
            Assert.Equal((2, TwoRows), (run.ExitCode, File.ReadAllText(Log)));
            Assert.Contains("an earlier run", run.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("--log", "K0.csv")]
    [InlineData("--log", "upper.csv")]
    [InlineData("--save-gain", "upper.csv")]
    [InlineData("--save-gain", "log.csv")]
    [InlineData("--checkpoint", "upper.csv")]
    public async Task No_file_that_is_read_is_written_over(string option, string name)
    {
        string[] log = option == "--log" ? [] : ["--log", Log];
        Outcome run = await Run(
            [.. Bare, "--upper", _folder.Write("upper.csv", "5,5"), .. log, option, _folder.At(name)],
            "10\n"
        );

        Assert.Equal(
            (2, "5,5", "1,2"),
            (run.ExitCode, File.ReadAllText(_folder.At("upper.csv")), File.ReadAllText(_folder.At("K0.csv")))
        );
        Assert.Contains($"{option} would overwrite", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "The initial gain cost 10 in query 1.")]
    [InlineData(false, "covers 2 of them")]
    public async Task The_report_draws_the_whole_run_if_there_is_a_log_and_says_so_if_not(bool logged, string words)
    {
        await Run(logged ? Logged : Resumable, "10\nnan\n");
        await Run([.. logged ? Logged : Resumable, "--report", _folder.At("run.html")], "11\ninf\n");

        string page = File.ReadAllText(_folder.At("run.html"));
        JsonArray traces = JsonNode.Parse(ChartHtml.FigureIn(page))["data"].AsArray();
        Assert.Equal([3], Queries("probe"));
        Assert.Equal([4], Queries("blew up (inf)"));
        Assert.Contains(words, page, StringComparison.Ordinal);
        Assert.True(ChartHtml.IsLibrary(page));

        IEnumerable<double> Queries(string name) =>
            traces.First(trace => (string)trace["name"] == name)["x"].AsArray().Select(x => (double)x);
    }

    [Fact]
    public async Task The_report_tells_the_two_gains_of_the_closing_check_from_the_probes()
    {
        (SimulatedOracle oracle, List<double> costs) = (CartRig.Problem.Oracle(measurementNoise: 0.01), []);
        using var tune = new TuneProcess(
            "tune",
            "--gain",
            "-1 -1.5",
            "--budget",
            "60",
            "--report",
            _folder.At("run.html")
        );
        await tune.Serve(
            CostOracle.From(gain =>
            {
                costs.Add(oracle.Cost(gain));
                return costs[^1];
            })
        );

        string page = File.ReadAllText(_folder.At("run.html"));
        JsonNode ofStart = JsonNode
            .Parse(ChartHtml.FigureIn(page))["data"]
            .AsArray()
            .First(trace => (string)trace["name"] == "initial gain");
        Assert.Equal([53, 56, 58, 59], ofStart["x"].AsArray().Select(x => (double)x).Where(query => query > 6));
        Assert.Contains(
            $"The learned gain cost {Numbers.Short(costs[^1])} in query 60.",
            page,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_bad_line_stays_text_in_the_report()
    {
        await Run([.. Bare, "--report", _folder.At("run.html")], "<b>ten\n");
        Assert.Contains("&lt;b&gt;ten", File.ReadAllText(_folder.At("run.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_report_is_not_replaced_by_one_that_lacks_its_queries()
    {
        string[] command = [.. Resumable, "--report", _folder.At("run.html")];
        await Run(command, "10\n11\n12\n13\n14\n");
        string full = File.ReadAllText(_folder.At("run.html"));

        await Run(command, "");
        Assert.False(File.Exists(_folder.At("run.latest.html")));
        await Run(command, "9\n");

        Assert.Contains(
            "The initial gain cost 10 in query 1. The last 4 costs, with the dither, average 12.5.",
            full,
            StringComparison.Ordinal
        );
        Assert.Equal(full, File.ReadAllText(_folder.At("run.html")));
        Assert.Contains("covers 1 of them", File.ReadAllText(_folder.At("run.latest.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_gain_that_cannot_be_saved_fails_the_run_but_leaves_the_last_line_and_the_report()
    {
        using var tune = new TuneProcess([
            .. Bare,
            "--budget",
            "1",
            "--save-gain",
            _folder.At("K.csv"),
            "--report",
            _folder.At("run.html"),
        ]);
        await tune.Next();
        Directory.CreateDirectory(_folder.At("K.csv"));

        tune.Answer(10);

        Assert.Equal("budget-spent", (string)(await tune.Next())["done"]);
        Assert.True(File.Exists(_folder.At("run.html")));
        await tune.Process.WaitForExitAsync();
        Assert.Equal(1, tune.Process.ExitCode);
        Assert.Contains(
            "--save-gain was not written",
            await tune.Process.StandardError.ReadToEndAsync(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_long_run_is_thinned_to_the_extremes_of_each_stretch_and_keeps_its_ends_and_its_rare_failures()
    {
        var history = new QueryHistory(initialGain: [-1]);
        for (int query = 1; query <= 100_000; query++)
        {
            double phase = (query + 2) % 8;
            history.Add(new(query, query == 777 ? double.PositiveInfinity : phase, [phase], [-1]));
        }

        Assert.Equal((100_000, 777), (history.Count, history.BlownUp.Points.Single().Query));
        foreach (Envelope.Point[] points in new[] { history.OfProbes.Points, history.Entries[0].Asked.Points })
        {
            Assert.Equal((1, 100_000), (points[0].Query, points[^1].Query));
            Assert.InRange(points.Length, 1500, 3002);
            Assert.All(points[1..^1].GroupBy(point => point.Query / 1001), part =>
                Assert.Equal([0, 7], part.Select(point => point.Value).Distinct().Order())
            );
        }
    }

    private static Task<Outcome> Run(string[] command, string costs) => Tool.Run(Tool.StartInfo(command), costs);
}
