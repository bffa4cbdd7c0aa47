using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class TuneCheckpointTests : IDisposable
{
    private const string ExpLqr = "--method exp-lqr --step 1e-5";
    private const string Auto = "--method auto";

    private static readonly LqrProblem Problem = RandomProblem(3, 2, seed: 4);

    private readonly TempFolder _folder = new();

    public TuneCheckpointTests() => MatrixFile.Save(Problem.InitialGain, _folder.At("K0.csv"));

    private string Stored => _folder.At("run.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(ExpLqr)]
    [InlineData(Auto)]
    [Trait("Speed", "Slow")]
    public async Task Kills_at_any_moment_lose_no_cost_or_row_and_end_on_the_result_of_an_unbroken_run(string method)
    {
        // Noise keeps auto from converging, and makes a cost that is lost or taken twice show in the gain.
        SimulatedOracle noisy = Problem.Oracle(measurementNoise: 1e-3);
        var asked = new List<(Matrix<double> Gain, double Cost)>();
        string[] command = Command($"{method} --budget 120");
        using var unbroken = new TuneProcess([.. command[..^2], "--log", _folder.At("unbroken.csv")]);
        command = [.. command, "--log", _folder.At("killed.csv")];
        JsonNode expected = await unbroken.Serve(
            CostOracle.From(gain =>
            {
                asked.Add((gain, noisy.Cost(gain)));
                return asked[^1].Cost;
            })
        );

        var random = new Random(1);
        int sent = 0,
            seen = 1,
            kills = 0;
        for (JsonNode line = null; line?["done"] is null; kills++)
        {
            using var tune = new TuneProcess(command);
            if (kills % 5 == 0)
            {
                // During start-up, or while it loads.
                await Task.Delay(random.Next(150));
                continue;
            }

            for (int left = random.Next(4, 20); left > 0 && (line = await tune.Next())["done"] is null; left--)
            {
                int query = (int)line["query"];
                Assert.InRange(query, seen, sent + 1);
                Assert.Equal(asked[query - 1].Gain, Rows(line["gain"]));
                tune.Answer(asked[query - 1].Cost);
                (seen, sent) = (query, query);
            }

            // While it reads the last cost, learns from it or writes the checkpoint.
            for (
                var (clock, wait) = (Stopwatch.StartNew(), random.Next(1500));
                clock.Elapsed.TotalMicroseconds < wait;

            )
            {
                Thread.Yield();
            }
        }

        Assert.InRange(kills, 5, 200);
        Assert.Equal(expected.ToJsonString(), JsonNode.Parse((await Tool.Run(command)).Output).ToJsonString());
        Assert.Equal(1 + asked.Count, File.ReadAllLines(_folder.At("killed.csv")).Length);
        Assert.Equal(File.ReadAllText(_folder.At("unbroken.csv")), File.ReadAllText(_folder.At("killed.csv")));
    }

    [Theory]
    [InlineData(ExpLqr)]
    [InlineData("--method exp-lqr")]
    [InlineData(Auto)]
    public async Task A_larger_budget_goes_on_as_if_it_had_been_given_at_first(string method)
    {
        using var direct = new TuneProcess(Command($"{method} --budget 40")[..^2]);
        JsonNode expected = await direct.Serve(Problem.Oracle());
        using var first = new TuneProcess(Command($"{method} --budget 17"));
        Assert.Equal("budget-spent", (string)(await first.Serve(Problem.Oracle()))["done"]);

        int queries = 0;
        using var second = new TuneProcess(Command($"{method} --budget 40"));
        JsonNode actual = await second.Serve(
            CostOracle.From(gain =>
            {
                queries++;
                return Problem.Oracle().Cost(gain);
            })
        );

        Assert.Equal((expected.ToJsonString(), 40 - 17), (actual.ToJsonString(), queries));
    }

    [Fact]
    public async Task A_run_begun_in_the_library_goes_on_in_the_tool()
    {
        var learner = new AutoIterator(Problem.InitialGain, budget: 30);
        learner.Run(Problem.Oracle(), iterations: 1);
        learner.Save(Stored);

        using var tune = new TuneProcess(Command(Auto));
        JsonNode last = await tune.Serve(Problem.Oracle());

        Assert.Equal(
            (learner.Run(Problem.Oracle()).Gain, "budget-spent", 30),
            (Rows(last["gain"]), (string)last["done"], (int)last["queries"])
        );
    }

    [Theory]
    [InlineData("exp-lqr", "--method exp-lqr --step 1e-3 --amplitude 0.05")]
    [InlineData("exp-lqr", "--method exp-lqr")]
    [InlineData("auto", "--method auto")]
    public async Task A_checkpoint_of_version_1_resumes_under_the_command_that_began_it(string sample, string options)
    {
        File.Copy(Repo.TestData("Formats", "v1", $"checkpoint-{sample}.json"), Stored);
        GainIterator stored = GainIterator.Load(Stored);
        MatrixFile.Save(stored.InitialGain, _folder.At("K0.csv"));

        Outcome run = await Tool.Run(Tool.StartInfo(Command(options)), "5.5\n");

        Assert.Equal((0, stored.Queries + 1), (run.ExitCode, (long)JsonNode.Parse(run.Output.Split('\n')[0])["query"]));
        Assert.Equal(stored.Queries + 1, GainIterator.Load(Stored).Queries);
    }

    [Fact]
    public async Task A_finished_checkpoint_prints_its_result_again()
    {
        using var tune = new TuneProcess(Command(Auto));
        JsonNode last = await tune.Serve(Problem.Oracle());
        byte[] before = File.ReadAllBytes(Stored);

        Outcome again = await Tool.Run(Tool.StartInfo(Command(Auto)), "1\n");

        Assert.Equal((0, "converged"), (again.ExitCode, (string)last["done"]));
        Assert.Equal(last.ToJsonString(), JsonNode.Parse(again.Output).ToJsonString());
        Assert.Equal(before, File.ReadAllBytes(Stored));
        Assert.Equal(["K0.csv", "run.json"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(Auto, 1, "its --method is exp-lqr, not auto")]
    [InlineData("--method exp-lqr --step 2e-5", 1, "its --step is 1E-05, not 2E-05")]
    [InlineData(ExpLqr + " --dither paper", 1, "its --dither is exact, not paper")]
    [InlineData(ExpLqr + " --upper 50", 1, "its --upper in row 1, column 1 is unlimited, not 50")]
    [InlineData("--method exp-lqr --filter-step 0.1", 1, "its --filter-step is 1E-05, not 0.1")]
    [InlineData(ExpLqr, 1.01, "different --gain")]
    public async Task A_checkpoint_of_another_run_is_refused_and_left_as_it_is(
        string options,
        double scale,
        string cause
    )
    {
        new ExpLqrIterator(scale * Problem.InitialGain, 1e-5, 1e-2).Save(Stored);
        await AssertLeftAlone(options, cause);
    }

    [Theory]
    [InlineData("")]
    [InlineData("""{"format":"explqr-checkpoint","version":1,"sha""")]
    [InlineData("""{"A": [[1]]}""")]
    public async Task A_damaged_or_foreign_file_is_refused_and_left_as_it_is(string content)
    {
        File.WriteAllText(Stored, content);
        await AssertLeftAlone(ExpLqr, "damaged");
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(20, 1)]
    public async Task A_checkpoint_left_under_its_temporary_name_resumes_if_it_is_whole(int bytesCut, int nextQuery)
    {
        await Tool.Run(Tool.StartInfo(Command(ExpLqr)), "1\n1\n");
        File.WriteAllBytes(Stored + ".partial", File.ReadAllBytes(Stored)[..^bytesCut]);
        File.Delete(Stored);

        Assert.StartsWith(
            $"{{\"query\": {nextQuery},",
            (await Tool.Run(Command(ExpLqr))).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Two_processes_cannot_share_a_checkpoint()
    {
        using var first = new TuneProcess(Command(ExpLqr));
        await first.Next();

        // Twice, since a refused process must not take the lock away with it.
        await AssertLeftAlone(ExpLqr, "another explqr tune");
        await AssertLeftAlone(ExpLqr, "another explqr tune");

        first.Answer(1);
        Assert.Equal(2, (int)(await first.Next())["query"]);
    }

    [Theory]
    [InlineData("missing/run.json", "folder does not exist")]
    [InlineData(".", "this is a folder")]
    [InlineData("blocked", "cannot write there")]
    public async Task An_unwritable_place_fails_before_the_first_experiment(string place, string cause)
    {
        Directory.CreateDirectory(_folder.At("blocked.partial"));
        Outcome run = await Tool.Run([.. Command(ExpLqr)[..^1], _folder.At(place)]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cost_that_cannot_be_stored_is_handed_back_and_asked_again()
    {
        using var tune = new TuneProcess(Command(ExpLqr));
        await tune.Next();
        Directory.CreateDirectory(Stored + ".partial");

        tune.Answer(12.75);

        Assert.Equal("failed", (string)(await tune.Next())["done"]);
        Assert.Contains(
            "query 1, 12.75, could not be stored",
            await tune.Process.StandardError.ReadToEndAsync(),
            StringComparison.Ordinal
        );
        Assert.Equal(0, GainIterator.Load(Stored).Queries);
    }

    private string[] Command(string options) =>
        ["tune", "--gain", _folder.At("K0.csv"), .. options.Split(' '), "--checkpoint", Stored];

    private async Task AssertLeftAlone(string options, string cause)
    {
        byte[] before = File.ReadAllBytes(Stored);
        Outcome run = await Tool.Run(Tool.StartInfo(Command(options)), "1\n");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(Stored));
    }
}
