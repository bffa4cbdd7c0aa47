using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ExpLqr.Tests;

/// <summary>Runs the drivers exactly as docs/tune.md prints them, with <c>explqr</c> on the PATH.</summary>
public sealed class DocumentedDriverTests : IDisposable
{
    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.1], [0, 1]), Rows([0.005], [0.1])),
        new(Identity(2), Rows([0.1]))
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [NeedsFact("numpy")]
    public async Task The_python_driver_learns_the_optimal_gain()
    {
        Assert.StartsWith(
            "converged",
            await Run("A driver in Python", "driver.py", Installed.Get("numpy")),
            StringComparison.Ordinal
        );
        Assert.InRange(Cart.RelativeCostError(MatrixFile.Load(_folder.At("K.csv"))), -1e-12, 1e-6);
    }

    [NeedsFact("octave-cli")]
    [Trait("Speed", "Slow")]
    public async Task The_matlab_driver_follows_the_library_in_octave()
    {
        // This driver starts a process for each query, so a stored budget keeps the test short.
        var learner = new AutoIterator(Rows([-1, -1.5]), budget: 16);
        learner.Save(_folder.At("run.json"));
        Matrix<double> move = learner.Run(Cart.Oracle(100)).Gain - learner.InitialGain;

        string output = await Run(
            "A driver in MATLAB",
            "driver.m",
            Installed.Get("octave-cli"),
            "--norc",
            "--no-history"
        );

        Assert.StartsWith("budget-spent", output, StringComparison.Ordinal);
        Assert.True(move.FrobeniusNorm() > 0.1);
        AssertClose(move, MatrixFile.Load(_folder.At("K.csv")) - learner.InitialGain, 1e-3);
    }

    /// <summary>
    /// The best parameters within the limits are those that SciPy's L-BFGS-B finds. Unlimited, Kp would be 3.5.
    /// </summary>
    [NeedsFact("python")]
    public async Task The_pid_example_finds_the_best_parameters_within_its_limits()
    {
        string[] printed = (await Run("A PID controller", "pid.py", Installed.Get("python"))).Split(' ', 2);

        Assert.Equal("converged", printed[0]);
        AssertClose(Rows([2, 0.58623, 0.99615]), Rows(JsonNode.Parse(printed[1])), 0.01);
        Assert.Contains("at its limit", File.ReadAllText(_folder.At("pid.html")), StringComparison.Ordinal);
    }

    [NeedsFact("numpy")]
    public async Task The_python_driver_passes_on_a_refusal_with_no_traceback()
    {
        _folder.Write("run.json", "not a checkpoint");

        Outcome run = await Start("A driver in Python", "driver.py", Installed.Get("numpy"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("cannot resume", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("Traceback", run.Error, StringComparison.Ordinal);
    }

    private async Task<string> Run(string heading, string file, string program, params string[] options)
    {
        Outcome run = await Start(heading, file, program, options);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    private Task<Outcome> Start(string heading, string file, string program, params string[] options)
    {
        Match code = Regex.Match(
            File.ReadAllText(Repo.At("docs", "tune.md")),
            $"## {heading}.*?```\\w+\r?\n(.*?)```",
            RegexOptions.Singleline
        );
        var start = Tool.Program(program, [.. options, _folder.Write(file, code.Groups[1].Value)]);
        start.WorkingDirectory = _folder.Root;
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        return Tool.Run(start);
    }
}
