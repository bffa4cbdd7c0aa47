using System.CommandLine;
using static ExpLqr.Cli.SharedOptions;

namespace ExpLqr.Cli;

/// <summary><c>explqr solve</c>: one method on one problem whose model is known.</summary>
internal static class SolveCommand
{
    private const string RiccatiId = "riccati";
    private const string GradientId = "gradient";

    private static readonly Option<bool> Json = new("--json") { Description = "Print the result as one JSON object." };

    private static readonly Option[] OfLearning =
    [
        Iterations,
        ProblemOptions.Horizon,
        SimulatedRun.FromZero,
        MaxHorizon,
        MeasurementNoise,
        ProcessNoise,
        Seed,
    ];

    private static readonly MethodOption Method = new(
        "riccati and gradient use the model. exp-lqr (the paper's Algorithm 1), "
            + "mfpg (its baseline) and auto (our extension, "
            + "which needs no tuning) see simulated costs alone.",
        new()
        {
            [RiccatiId] = [],
            [GradientId] = [Iterations, Step],
            [ExpLqrIterator.MethodId] = [.. OfExpLqr, .. OfLearning],
            [MfpgIterator.MethodId] = [Step, Amplitude, SimulatedRun.TwoPoint, .. OfLearning],
            [AutoIterator.MethodId] = [Budget, MaxChange, .. OfLearning],
        }
    );

    public static Command Create()
    {
        var command = new Command("solve", "Find the gain (u = +Kx) for one problem, and compare it with the optimum.")
        {
            Json,
            GainOutput.Option,
        };
        ProblemOptions.AddTo(command);
        Method.AddTo(command);

        // Ctrl+C is caught only once the action has returned its task.
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
        return command;
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string method = Method.Read(parsed);
        SimulatedRun.CheckOptions(parsed, method);
        Require.That(
            method != RiccatiId || !(parsed.Has(ProblemOptions.Outputs) || parsed.Has(ProblemOptions.Pattern)),
            "No Riccati equation gives the gain under --outputs or --pattern. --method gradient finds a local minimum."
        );
        bool fromZero = parsed.GetValue(SimulatedRun.FromZero);
        bool needsHorizon = method is not (RiccatiId or GradientId) && !fromZero;
        LqrProblem problem = ProblemOptions.Load(parsed, forExperiments: needsHorizon);
        GainOutput? output = GainOutput.From(parsed);

        // A problem with no optimum is refused before a long run. From zero, a local one has no start yet.
        _ = fromZero && problem.OptimumIsLocal ? 0 : problem.OptimalCost;
        Solution solution = method switch
        {
            RiccatiId => Solution.Optimal(problem, method),
            GradientId => new(
                problem,
                method,
                GradientDescent.Run(
                    problem,
                    parsed.GetValue(Iterations) ?? 10_000,
                    parsed.GetValue(Step),
                    cancellationToken: cancellation
                )
            ),
            _ => new SimulatedRun(parsed, method, cancellation).Learn(problem).Checked(),
        };

        Console.WriteLine(parsed.GetValue(Json) ? solution.ToJson() : solution.ToText());
        if (solution.Failed)
        {
            Terminal.Note(solution.Message);
        }

        if (!solution.Stabilises)
        {
            Terminal.Note(
                "The learned gain does not stabilise the plant (spectral radius "
                    + $"{solution.RadiusText}). Do not use it."
                    + (
                        HorizonCheck.HasUnweightedMode(problem)
                            ? " Q gives no weight to an unstable mode, so costs need not show it: give it some."
                            : ""
                    )
                    + (output is null ? "" : " The gain was not saved.")
            );
            return ExitCode.Failed;
        }

        bool saved = output?.TrySave(solution.Gain) ?? true;
        return solution.Failed || !saved ? ExitCode.Failed : ExitCode.Done;
    }
}
