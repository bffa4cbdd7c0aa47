namespace ExpLqr.Tests;

public class CostKernelTests
{
    public static TheoryData<int, int> Sizes =>
        new()
        {
            { 1, 1 },
            { 2, 1 },
            { 1, 3 },
            { 3, 4 },
            { 4, 2 },
            { 4, 4 },
            { 5, 2 },
            { 3, 9 },
            { 8, 8 },
            { 17, 3 },
        };

    /// <summary>
    /// Vector types that a processor lacks run in software, so every kernel is tested on every machine.
    /// </summary>
    private static IEnumerable<CostKernel> Kernels(LinearPlant plant, CostWeights weights, int horizon) =>
        [
            CostKernel.For(plant, weights, horizon),
            new CostKernel<Twice<Lanes2>>(plant, weights, horizon),
            new CostKernel<Twice<Lanes4>>(plant, weights, horizon),
            new CostKernel<Lanes8>(plant, weights, horizon),
            new CostKernel<Twice<Lanes8>>(plant, weights, horizon),
            .. Math.Max(plant.States, plant.Inputs) <= SmallCostKernel.Size
                ? [new SmallCostKernel(plant, weights, horizon)]
                : Array.Empty<CostKernel>(),
        ];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Doubling_equals_the_step_by_step_experiments_in_every_kernel(int states, int inputs)
    {
        foreach (int horizon in new[] { 1, 2, 3, 4, 5, 6, 7, 11, 20, 21, 27, 64 })
        {
            // Near the edge of stability, and past it, the last sample counts as much as the first.
            var problem = RandomProblem(states, inputs, seed: horizon, radius: horizon % 2 == 0 ? 0.99 : 1.05, horizon);
            var (gain, start) = (problem.GivenGain, Gaussian(states, 1, new Random(horizon)).Column(0));
            double mean = Identity(states)
                .EnumerateColumns()
                .Average(basis => problem.Oracle().Experiment(gain, basis).Cost);
            double single = problem.Oracle().Experiment(gain, start).Cost;
            foreach (var kernel in Kernels(problem.Plant, problem.Weights, horizon))
            {
                AssertClose(mean, kernel.Cost(gain.ToRowMajorArray(), null), 1e-11);
                AssertClose(single, kernel.Cost(gain.ToRowMajorArray(), start.ToArray()), 1e-11);
            }
        }
    }

    [Fact]
    public void Overflow_is_infinity_and_leaves_no_trace_in_the_next_query()
    {
        var problem = RandomProblem(3, 2, seed: 1, horizon: 1000);
        double[] gain = problem.InitialGain.ToRowMajorArray();
        foreach (var kernel in Kernels(problem.Plant, problem.Weights, problem.Horizon))
        {
            Assert.Equal(double.PositiveInfinity, kernel.Cost([.. gain.Select(entry => 1e3 + entry)], null));
            AssertClose(problem.Cost(problem.InitialGain), kernel.Cost(gain, null), 1e-12);
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public async Task The_tool_reaches_the_reference_gain_with_instruction_sets_switched_off(string setting)
    {
        var start = Tool.StartInfo("solve", "--method", "exp-lqr", "--iterations", "1000", "--json");
        start.Environment[setting] = "0";
        var result = System.Text.Json.Nodes.JsonNode.Parse((await Tool.Run(start)).Output);
        AssertClose(Rows(ExpLqrIteratorTests.Expected["runs"]["exact"]["1000"]["gain"]), Rows(result["gain"]), 1e-12);
    }
}
