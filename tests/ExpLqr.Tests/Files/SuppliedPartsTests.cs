using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

/// <summary>What a file leaves out, and what is said of how it was understood.</summary>
public sealed class SuppliedPartsTests : IDisposable
{
    private const string DoubleIntegrator = "A = [0 1; 0 0]; B = [0; 1]; Q = 1; R = 1;\n";

    private readonly TempFolder _folder = new();
    private readonly List<string> _notes = [];

    [Fact]
    public void A_file_of_A_and_B_alone_takes_its_weights_and_its_sampling_from_the_caller()
    {
        const double Dt = 0.02;
        const double Pull = -5.0 / 7 * 9.81;
        string path = Repo.At("data", "ball-and-beam.mat");
        AssertRefused(() => ProblemFile.Load(path), "Q is missing", "the argument q");

        LqrProblem beam = ProblemFile.Load(path, q: Rows([10, 1, 2, 3]), r: Rows([0.5]), continuous: true, dt: Dt);
        AssertClose(
            Rows([Pull * Math.Pow(Dt, 4) / 24], [Pull * Math.Pow(Dt, 3) / 6], [Dt * Dt / 2], [Dt]),
            beam.Plant.B,
            1e-14
        );
        Assert.Equal([10, 1, 2, 3], beam.Weights.Q.Diagonal());
        Assert.Equal("continuous, sampled every 0.02 s by zero-order hold", beam.Time);
    }

    [Theory]
    [InlineData("A = [1.1 0.1; 0 1]; B = [0; 0.1]; Q = 1; R = 1;")]
    [InlineData("A = 1.5; B = 1; Q = 1e-3; R = 1;")]
    public void An_unstable_plant_without_K0_starts_detuned_and_says_so_once(string script)
    {
        LqrProblem problem = Load(script);
        Assert.InRange(problem.Plant.SpectralRadius(problem.InitialGain), 0, 0.9999);
        Assert.InRange(problem.Cost(problem.InitialGain) / problem.OptimalCost, 1.2, 100);
        Assert.Single(_notes, note => note.Contains("deliberately detuned", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("A = [0 1; 19.62 -2.5]; B = [0; 25]; Q = 1; R = 1;", true)]
    [InlineData("A = [-0.5 0.1; 0.1 -0.2]; B = [1; 0]; Q = 1; R = 1;", true)]
    [InlineData("A = 0.5; B = 1; Q = 1; R = 1; P = care(A, B, Q, R);", true)]
    [InlineData("A = [1.02 0.1; 0.3 0.98]; B = [0; 0.1]; Q = 1; R = 1;", false)]
    public void An_undeclared_model_that_looks_continuous_is_warned_of(string script, bool warned)
    {
        Assert.StartsWith("discrete (assumed)", Load(script).Time, StringComparison.Ordinal);
        Assert.Equal(warned, _notes.Exists(note => note.Contains("looks continuous", StringComparison.Ordinal)));
        _notes.Clear();
        Assert.StartsWith("discrete:", Load(script, continuous: false).Time, StringComparison.Ordinal);
        Assert.DoesNotContain(_notes, note => note.Contains("looks continuous", StringComparison.Ordinal));
    }

    [Fact]
    public void Ts_is_the_sample_time_but_does_not_say_alone_that_a_model_is_to_be_sampled()
    {
        Assert.Equal(Rows([1, 0.5], [0, 1]), Load(DoubleIntegrator + "Ts = 1/2;", continuous: true).Plant.A);
        Assert.Equal(Rows([1, 0.25], [0, 1]), Load(DoubleIntegrator + "Ts = 0;", dt: 0.25).Plant.A);
        AssertRefused(() => Load(DoubleIntegrator + "Ts = 0.5;"), "continuous: true", "continuous: false");
        AssertRefused(() => Load(DoubleIntegrator, dt: 0.5), "continuous: true", "continuous: false");
        AssertRefused(() => Load(DoubleIntegrator + "Ts = period(1);", continuous: true), "line 2");
        AssertRefused(
            () => Load(DoubleIntegrator + "Ts = 0.5; dt = 0.01;", continuous: true),
            "either could be the sample time"
        );
    }

    [Theory]
    [InlineData(
        "A = [-1 0 0; 0 0 2; 0 -2 0]; B = [1; 0; 0]; Q = 1;",
        "in continuous time, the mode of A at 0 ± 2i, carried by states 2 and 3"
    )]
    [InlineData("A = [0 1 0; 0 0 0; 0 0 1]; B = [0; 0; 1]; Q = 1;", "at 0, carried by states 1 and 2")]
    [InlineData("A = [-1 0 0; 0 3 0; 0 0 -2]; B = [1; 0; 0]; Q = 1;", "at 3, carried by state 2.")]
    [InlineData("A = [0 1; 0 0]; B = [0; 1]; Q = [0 1];", "no weight on the mode of A at 0, carried by state 1.")]
    public void A_mode_out_of_reach_or_without_weight_is_named_by_its_states_in_the_time_given(
        string script,
        string words
    ) => AssertRefused(() => Load(script + "R = 1;", continuous: true, dt: 0.1).OptimalGain, words);

    [Fact]
    public void A_weight_computed_in_single_precision_is_accepted()
    {
        float[] c = [0.1f, 0.7f, 1.3f];
        Matrix<double> q = Matrix<double>.Build.Dense(3, 3, (i, j) => c[i] * c[j]);
        q[0, 1] = MathF.BitIncrement((float)q[0, 1]);
        AssertClose(q, new CostWeights(q, Identity(1)).Q, 1e-7);
    }

    [Fact]
    public void With_one_number_for_R_the_inputs_are_the_columns_of_B()
    {
        (string Name, string Text)[] files =
        [
            ("A.csv", "0.5,0\n0,0.5"),
            ("B.csv", "1,2\n3,4.0"),
            ("Q.csv", "3\n4"),
            ("R.csv", "2"),
            ("Ts.txt", "0.1"),
        ];
        Array.ForEach(files, file => _folder.Write(file.Name, file.Text));
        LqrProblem problem = ProblemFile.Load(_folder.Root, note: _notes.Add);
        Assert.Equal(
            (Rows([1, 2], [3, 4]), Rows([3, 0], [0, 4]), 2 * Identity(2)),
            (problem.Plant.B, problem.Weights.Q, problem.Weights.R)
        );
        Assert.EndsWith("0.1 s between samples", problem.Time, StringComparison.Ordinal);

        _folder.Write("B.csv", "0,0.5\n1,1.5");
        AssertRefused(() => ProblemFile.Load(_folder.Root), "B.csv", "data or a numbering");
    }

    [Theory]
    [InlineData("A = 0.5; B = 1;", "give --q with")]
    [InlineData(DoubleIntegrator + "Ts = 0;", "give --dt.")]
    [InlineData(DoubleIntegrator + "Ts = 0.5;", "give --discrete.")]
    public async Task The_tool_asks_for_a_part_by_its_option(string script, string words) =>
        Assert.Contains(words, (await Tool.Run("solve", _folder.Write("model.m", script))).Error);

    [Fact]
    public async Task The_tool_learns_from_A_and_B_alone_and_says_what_it_filled_in()
    {
        Outcome run = await Tool.Run(
            "solve",
            Repo.At("data", "ball-and-beam.mat"),
            "--continuous",
            "--dt",
            "0.02",
            "--q",
            "10 1 1 1",
            "--r",
            "0.5",
            "--json"
        );

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal(
            (0, true, 0.02, "zoh"),
            (run.ExitCode, (bool)result["continuous"], (double)result["dt"], (string)result["discretization"])
        );
        Assert.InRange((double)result["relativeCostError"], 0, 1e-4);
        Assert.All(["detuned", "Using --horizon"], words =>
            Assert.Contains(words, run.Error, StringComparison.Ordinal)
        );
    }

    public void Dispose() => _folder.Dispose();

    private LqrProblem Load(string script, bool? continuous = null, double? dt = null) =>
        ProblemFile.Load(_folder.Write("model.m", script), continuous: continuous, dt: dt, note: _notes.Add);
}
