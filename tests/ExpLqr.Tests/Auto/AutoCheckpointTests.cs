using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class AutoCheckpointTests : IDisposable
{
    private static readonly LqrProblem Plant = new(
        new(Rows([1, 0.5], [0, 1]), Rows([0.125, 0.2], [0.5, 0])),
        new(Identity(2), Identity(2)),
        Rows([-0.3, -2.5], [0, 0]),
        horizon: 60
    );

    private readonly TempFolder _folder = new();

    private string Stored => _folder.At("run.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, 0, false, 1)]
    [InlineData(0, 4, false, 2)]
    [InlineData(0, 0, true, 3)]
    [InlineData(0.01, 0, true, 7)]
    public void Reloading_between_queries_changes_no_bit(double noise, int decimals, bool limited, int every)
    {
        SimulatedOracle oracle = Plant.Oracle(measurementNoise: noise);
        GainLimits limits = limited
            ? new(Rows([-9, -9], [-9, 0]), Rows([9, -1.5], [double.PositiveInfinity, 0]))
            : null;
        GainIterator unbroken = new AutoIterator(Plant.InitialGain, 300) { Limits = limits };
        GainIterator resumed = new AutoIterator(Plant.InitialGain, 300) { Limits = limits };
        while (unbroken.StopReason is null)
        {
            Assert.Equal(unbroken.Ask(), resumed.Ask());
            double cost = unbroken.Queries % 50 == 49 ? double.NaN : oracle.Cost(unbroken.Ask());
            cost = decimals > 0 ? Math.Round(cost, decimals) : cost;
            unbroken.Tell(cost);
            resumed.Tell(cost);
            if (resumed.Queries % every == 0 || resumed.StopReason is not null)
            {
                resumed.Save(Stored);
                resumed = GainIterator.Load(Stored);
            }

            Assert.Equal(
                (unbroken.Gain, unbroken.Iterations, unbroken.Message),
                (resumed.Gain, resumed.Iterations, resumed.Message)
            );
            Assert.Equal((unbroken.CostRatio, unbroken.Lost), (resumed.CostRatio, resumed.Lost));
        }

        Assert.InRange(resumed.Iterations, 4, 150);
    }

    [Fact]
    public void A_checkpoint_stops_growing_once_the_window_is_full()
    {
        var learner = new AutoIterator(Plant.InitialGain);
        SimulatedOracle oracle = Plant.Oracle(measurementNoise: 0.05);
        long[] sizes = [.. new[] { 200, 600 }.Select(SizeAfter)];
        Assert.InRange(sizes[1], 1, 1.1 * sizes[0]);

        long SizeAfter(int queries)
        {
            while (learner.Queries < queries)
            {
                learner.Tell(oracle.Cost(learner.Ask()));
            }

            learner.Save(Stored);
            return new FileInfo(Stored).Length;
        }
    }

    /// <summary>Each sample was saved by its release in the middle of a step. Never regenerate them.</summary>
    [Theory]
    [InlineData("v1", "checkpoint-auto.json", 0, 1e-8)]
    [InlineData("v1", "checkpoint-auto-noisy.json", 0.01, 1e-3)]
    [InlineData("v2", "checkpoint-auto.json", 0, 1e-8)]
    [InlineData("v2", "checkpoint-auto-noisy.json", 0.01, 1e-3)]
    [InlineData("v3", "checkpoint-auto.json", 0, 1e-8)]
    public void A_stored_checkpoint_keeps_its_gain_count_and_open_query_and_runs_to_the_optimum(
        string version,
        string name,
        double noise,
        double error
    )
    {
        string path = Repo.TestData("Formats", version, name);
        JsonNode body = JsonNode.Parse(File.ReadAllText(path))["body"];
        GainIterator.Load(path).Save(Stored);
        GainIterator stored = GainIterator.Load(Stored);
        Assert.Equal((Rows(body["gain"]), (long)body["answers"]), (stored.Gain, stored.Queries));
        AssertClose(Rows(body["state"]["asked"]), stored.Ask(), 1e-9);
        Assert.InRange(Plant.RelativeCostError(stored.Gain), error, Plant.RelativeCostError(Plant.InitialGain) / 2);

        RunResult run = stored.Run(Plant.Oracle(measurementNoise: noise, seed: 2));

        Assert.Equal(StopReason.Converged, run.StopReason);
        Assert.InRange(Plant.RelativeCostError(run.Gain), -1e-9, error);
        double ratio = Plant.Oracle().Cost(run.Gain) / Plant.Oracle().Cost(Plant.InitialGain);
        Assert.InRange(
            ratio,
            run.CostRatio.Value.Low * (1 - noise - 1e-12),
            run.CostRatio.Value.High * (1 + noise + 1e-12)
        );
    }

    /// <summary>
    /// The sample has a constant of 10,000 in its costs, and was saved three queries into the closing check. Never
    /// regenerate it.
    /// </summary>
    [Fact]
    public void A_stored_closing_check_goes_on_with_its_counts_and_settings()
    {
        var stored = (AutoIterator)GainIterator.Load(Repo.TestData("Formats", "v3", "checkpoint-auto-closing.json"));
        Assert.Equal((0.5, 1, 2, 195), (stored.MaxChange, stored.BlowUps, stored.Lost, stored.Queries));
        Assert.Equal(Plant.InitialGain, stored.Ask());
        SimulatedOracle oracle = Plant.Oracle(measurementNoise: 0.01, seed: 2);

        RunResult run = stored.Run(CostOracle.From(gain => 1e4 + oracle.Cost(gain)));

        run.AssertEnded(StopReason.BudgetSpent, "from 8 queries");
        double fall = 1 - (1e4 + Plant.Cost(run.Gain)) / (1e4 + Plant.Cost(Plant.InitialGain));
        Assert.All([run.CostRatio.Value.Low, run.CostRatio.Value.High], end => AssertClose(fall, 1 - end, 0.1));
    }

    [Fact]
    public void Costs_of_probes_that_this_release_would_not_choose_are_dropped()
    {
        Edit("v2/checkpoint-auto.json", "asked", "[[9, 9], [9, 9]]");
        GainIterator learner = GainIterator.Load(Stored);
        learner.Save(Stored);
        Assert.Empty(JsonNode.Parse(File.ReadAllText(Stored))!["body"]!["state"]!["costs"]!.AsArray());
        Assert.InRange(Plant.RelativeCostError(learner.Run(Plant.Oracle()).Gain), -1e-9, 1e-8);
    }

    [Theory]
    [InlineData("v1/checkpoint-auto.json", "asked", "[[1, 2], [3, \"NaN\"]]")]
    [InlineData("v1/checkpoint-auto-noisy.json", "metric.states", "[[1]]")]
    [InlineData("v2/checkpoint-auto.json", "start.gain", "[[1, 2]]")]
    [InlineData("v2/checkpoint-auto.json", "start.gain", "[[1, 2], null]")]
    [InlineData("v2/checkpoint-auto.json", "start.cost", "-1")]
    [InlineData("v2/checkpoint-auto.json", "start.cost", "null")]
    [InlineData("v2/checkpoint-auto.json", "costs", "null")]
    [InlineData("v2/checkpoint-auto.json", "start.descent.metricAge", "-1")]
    [InlineData("v2/checkpoint-auto-noisy.json", "start.metric", "null")]
    [InlineData("v2/checkpoint-auto-noisy.json", "start.surrogate.radius", "0")]
    [InlineData("v2/checkpoint-auto-noisy.json", "start.surrogate.readings", "[null]")]
    [InlineData("v2/checkpoint-auto-noisy.json", "start.surrogate.errors.noise", "\"NaN\"")]
    [InlineData("v2/checkpoint-auto-noisy.json", "start.surrogate", "{}")]
    [InlineData("v3/checkpoint-auto.json", "start.phase", "\"surrogate\"")]
    [InlineData("v3/checkpoint-auto.json", "start.phase", "17")]
    [InlineData("v3/checkpoint-auto-closing.json", "check.candidate", "[[1]]")]
    [InlineData("v3/checkpoint-auto-closing.json", "check.readings", "[null]")]
    [InlineData("v3/checkpoint-auto-closing.json", "start.offset.floor", "-1e9")]
    public void A_damaged_state_is_refused_even_with_a_right_checksum(string name, string path, string value)
    {
        Edit(name, path, value);
        string message = Assert.Throws<InvalidInputException>(() => GainIterator.Load(Stored)).Message;
        Assert.Contains("cannot resume", message, StringComparison.Ordinal);
        Assert.DoesNotContain("checksum", message, StringComparison.Ordinal);
    }

    /// <summary>Copies a stored sample with one part of its state replaced, and its checksum made to match.</summary>
    private void Edit(string name, string path, string value)
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(Repo.TestData("Formats", name)))!;
        string[] keys = path.Split('.');
        keys[..^1].Aggregate(file["body"]!["state"]!, (node, key) => node[key]!)[keys[^1]] = JsonNode.Parse(value);
        file["sha256"] = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(file["body"]!.ToJsonString()))
        );
        File.WriteAllText(Stored, file.ToJsonString());
    }
}
