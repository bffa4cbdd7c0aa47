using static ExpLqr.Cli.ResultText;

namespace ExpLqr.Cli;

/// <summary>What <c>solve</c> found, judged against the model. Costs are over the infinite horizon.</summary>
internal sealed record Solution(
    LqrProblem Problem,
    string Method,
    string Label,
    Matrix<double> Gain,
    double Cost,
    double RelativeCostError,
    long Iterations,
    long Queries,
    StopReason StopReason,
    string Message
)
{
    /// <summary>
    /// Whether the learner converged, but on a gain that a short horizon has led far from the optimum.
    /// </summary>
    public bool MisledByHorizon { get; private init; }

    public CostRatio? CostRatio { get; private init; }

    public long BlowUps { get; private init; }

    public long Lost { get; private init; }

    /// <summary>For a gain from a growing horizon, whether its cost was measured to have stopped growing.</summary>
    public bool? Settled { get; init; }

    public double SpectralRadius { get; } = Problem.Plant.SpectralRadius(Gain);

    public string RadiusText => Spectrum.RadiusText(SpectralRadius, usualDigits: 6);

    public bool Stabilises => SpectralRadius < 1;

    /// <summary>Whether the run ended because something went wrong, and not by a limit or by convergence.</summary>
    public bool Failed =>
        MisledByHorizon
        || ExitCodeOf(StopReason) != ExitCode.Done
        || this is { Settled: false, StopReason: StopReason.BudgetSpent };

    public static Solution Optimal(LqrProblem problem, string method) =>
        new(
            problem,
            method,
            "Riccati equation",
            problem.OptimalGain,
            problem.OptimalCost,
            0,
            0,
            0,
            StopReason.Converged,
            "Solved from the model."
        );

    public static Solution Of(LqrProblem problem, string method, RunResult run) =>
        new(
            problem,
            method,
            run.Method,
            run.Gain,
            problem.Cost(run.Gain),
            problem.RelativeCostError(run.Gain),
            run.Iterations,
            run.Queries,
            run.StopReason,
            run.Message
        )
        {
            CostRatio = run.CostRatio,
            BlowUps = run.BlowUps,
            Lost = run.Lost,
        };

    /// <summary>
    /// The same solution, saying so if the horizon of its experiments is why its gain is far from optimal.
    /// </summary>
    public Solution WithHorizonChecked()
    {
        if (Failed || Settled == false || HorizonCheck.Fault(Problem, Gain) is not { } fault)
        {
            return this;
        }

        return StopReason == StopReason.Converged
            ? this with
            {
                MisledByHorizon = true,
                Message = fault,
            }
            : this with
            {
                Message = $"{Message} {fault}",
            };
    }

    public string ToJson() =>
        Line(
            ("problem", Quoted(Problem.Name)),
            ("method", Quoted(Method)),
            ("gain", Rows(Gain)),
            ("cost", Number(Cost)),
            ("optimalCost", Number(Problem.OptimalCost)),
            ("relativeCostError", Number(RelativeCostError)),
            ("spectralRadius", Number(SpectralRadius)),
            ("stabilises", Truth(Stabilises)),
            ("iterations", Iterations),
            ("queries", Queries),
            ("stopReason", Quoted(MisledByHorizon ? "horizon-too-short" : Name(StopReason))),
            ("message", Quoted(Message)),
            ("time", Quoted(Problem.Time)),
            ("continuous", Truth(Problem.Plant.Time.IsContinuous)),
            ("dt", Number(Problem.Plant.Time.SampleTime ?? double.NaN)),
            ("discretization", Problem.Plant.Time.Discretization is { } method ? Quoted(method) : "null"),
            ("costRatio", Ratio(CostRatio)),
            ("blowUps", BlowUps),
            ("lost", Lost),
            ("horizon", Queries > 0 ? Problem.Horizon : "null"),
            ("settled", Truth(Settled))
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
            $"Method               {(Method == AutoIterator.MethodId ? $"{Label} (our extension)" : Label)}",
            $"Outcome              {Message}",
            $"Queries              {Queries:N0}" + (Queries > 0 ? $" (horizon {Problem.Horizon})" : ""),
            $"Cost                 {Cost:G10}",
            $"Optimal cost         {Problem.OptimalCost:G10}",
            $"Relative cost error  {RelativeCostError:0.00e+0;-0.00e+0;0}",
            $"Spectral radius      {RadiusText} ({(Stabilises ? "stable" : "NOT STABLE")})",
            "",
            "Gain K, for u = +Kx (MATLAB and python-control expect -K):",
            .. cells.Select(row => string.Concat(row.Select(cell => cell.PadLeft(width)))),
        ];
        return string.Join(Environment.NewLine, lines);
    }
}
