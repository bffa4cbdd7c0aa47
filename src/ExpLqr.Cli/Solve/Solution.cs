using static ExpLqr.Cli.ResultText;

namespace ExpLqr.Cli;

/// <summary>What <c>solve</c> found, judged against the model. Costs are over the infinite horizon.</summary>
internal sealed record Solution(LqrProblem Problem, string Method, RunResult Run)
{
    /// <summary>An error this far below zero is no round-off.</summary>
    private const double BelowReference = -1e-9;

    /// <summary>NaN if a start from zero led to no local minimum.</summary>
    public double RelativeCostError { get; } = ErrorOf(Problem, Run.Gain);

    /// <summary>
    /// Whether the learner converged, but on a gain that a short horizon has led far from the optimum.
    /// </summary>
    public bool MisledByHorizon { get; private init; }

    /// <summary>K, with the zeros of its pattern.</summary>
    public Matrix<double> Gain => Problem.GainMatrix(Run.Gain);

    public double Cost { get; private init; } = Problem.Cost(Run.Gain);

    public long Queries { get; init; } = Run.Queries;

    public string Message { get; init; } = Run.Message;

    /// <summary>For a gain from a growing horizon, whether its cost was measured to have stopped growing.</summary>
    public bool? Settled { get; init; }

    public double SpectralRadius { get; } = Problem.SpectralRadius(Run.Gain);

    public string RadiusText => Spectrum.RadiusText(SpectralRadius, usualDigits: 6);

    public bool Stabilises => SpectralRadius < 1;

    /// <summary>Whether the run ended because something went wrong, and not by a limit or by convergence.</summary>
    public bool Failed =>
        MisledByHorizon
        || ExitCodeOf(Run.StopReason) != ExitCode.Done
        || this is { Settled: false, Run.StopReason: StopReason.BudgetSpent };

    private double OptimalCost => double.IsNaN(RelativeCostError) ? double.NaN : Problem.OptimalCost;

    public static Solution Optimal(LqrProblem problem, string method) =>
        new(
            problem,
            method,
            RunResult.FromGains(
                "Riccati equation",
                [problem.OptimalGain],
                null,
                StopReason.Converged,
                "Solved from the model."
            )
        )
        {
            Cost = problem.OptimalCost,
        };

    /// <summary>
    /// The same solution, saying so if it beats a local minimum or has none, or if the horizon of its experiments is
    /// why its gain is far from optimal.
    /// </summary>
    public Solution Checked()
    {
        if (Run.StopReason == StopReason.Diverged || Settled == false)
        {
            return this;
        }

        string? fault = RelativeCostError >= 0 ? HorizonCheck.Fault(Problem, Run.Gain) : null;
        string? remark = RelativeCostError switch
        {
            double.NaN => "The model's gradient reaches no local minimum from here.",
            < BelowReference => "This gain costs less than the local minimum reached from K0.",
            _ => fault,
        };
        bool isMisled = fault is not null && Run.StopReason == StopReason.Converged;
        return this with { MisledByHorizon = isMisled, Message = Sentences.Join(isMisled ? null : Message, remark) };
    }

    public string ToJson() =>
        Line(
            new
            {
                problem = Problem.Name,
                method = Method,
                gain = Rows(Gain),
                cost = Numbers.Finite(Cost),
                optimalCost = Numbers.Finite(OptimalCost),
                relativeCostError = Numbers.Finite(RelativeCostError),
                spectralRadius = Numbers.Finite(SpectralRadius),
                stabilises = Stabilises,
                iterations = Run.Iterations,
                queries = Queries,
                stopReason = MisledByHorizon ? "horizon-too-short" : Name(Run.StopReason),
                message = Message,
                time = Problem.Time,
                continuous = Problem.Plant.Time.IsContinuous,
                dt = Numbers.Finite(Problem.Plant.Time.SampleTime ?? double.NaN),
                discretization = Problem.Plant.Time.Discretization,
                costRatio = Ratio(Run.CostRatio),
                blowUps = Run.BlowUps,
                lost = Run.Lost,
                horizon = Queries > 0 ? Problem.Horizon : (int?)null,
                settled = Settled,
                optimumIsLocal = Problem.OptimumIsLocal,
            }
        );

    public string ToText()
    {
        string name = string.Concat(Problem.Name.Select(letter => char.IsControl(letter) ? ' ' : letter));
        string[][] cells = [.. Gain.ToRowArrays().Select(row => row.Select(entry => $"{entry:G7}").ToArray())];
        int width = cells.Max(row => row.Max(cell => cell.Length)) + 2;
        string[] lines =
        [
            $"Problem              {$"{name} (n = {Problem.Plant.States}, m = {Problem.Plant.Inputs})".TrimStart()}",
            $"Time                 {Problem.Time}",
            $"Method               {Run.Method}{(Method == AutoIterator.MethodId ? " (our extension)" : "")}",
            $"Outcome              {Message}",
            $"Queries              {Queries:N0}" + (Queries > 0 ? $" (horizon {Problem.Horizon})" : ""),
            $"Cost                 {Cost:G10}",
            $"{(Problem.OptimumIsLocal ? "Local minimum" : "Optimal cost"), -21}{OptimalCost:G10}",
            $"Relative cost error  {RelativeCostError:0.00e+0;-0.00e+0;0}",
            $"Spectral radius      {RadiusText} ({(Stabilises ? "stable" : "NOT STABLE")})",
            "",
            $"Gain K, for u = +K{(Problem.Feedback.Outputs is null ? "" : "C")}x (MATLAB and python-control expect -K):",
            .. cells.Select(row => string.Concat(row.Select(cell => cell.PadLeft(width)))),
        ];
        return string.Join(Environment.NewLine, lines);
    }

    private static double ErrorOf(LqrProblem problem, Matrix<double> gain)
    {
        try
        {
            return problem.RelativeCostError(gain);
        }
        catch (InvalidInputException)
        {
            return double.NaN;
        }
    }
}
