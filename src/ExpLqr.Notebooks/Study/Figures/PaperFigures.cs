using System.Runtime.CompilerServices;
using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The paper's Figures 5 and 6, from the same drawings as <see cref="Charts"/>.</summary>
internal static class PaperFigures
{
    /// <summary>The iterations whose experiments the paper draws.</summary>
    private static readonly long[] Snapshots = [1, 100, 1000, 200_000];

    private static readonly ConditionalWeakTable<Study, Lazy<RunResult[]>> Made = [];

    /// <summary>
    /// EXP-LQR in full under each dither. Figures 4 and 5 share these long runs, so they are made once.
    /// </summary>
    public static RunResult[] Runs(Study study)
    {
        return Made.GetOrAdd(
            study,
            new Lazy<RunResult[]>(() => Cores.Map(study.Dithers.Select(study.Under), Run))
        ).Value;

        static RunResult Run(Study own) => own.LearnAndWarn(ColumnOf(own.Dither), Kept(own));
    }

    public static StudyFigure SpectralRadius(Study study)
    {
        // A panel for each dither, since their bands would lie on one another.
        Plot[] panels = [.. study.Dithers.Zip(Runs(study), Panel)];
        ScoredRun[] runs = [.. study.Dithers.Zip(Runs(study), (dither, run) => Score(study, dither, run))];
        double[] highs = [.. panels.SelectMany(panel => panel.Layers[0].Y).Where(double.IsFinite)];
        string caption = Sentences.Join(
            $"Spectral radius of the closed loop under the dithered gain of EXP-LQR, with {Parameters(study)}.",
            "A band runs from the least to the greatest value over a dither period.",
            highs.Length == 0 ? "" : $"The greatest value is ${Number(highs.Max(), DigitsApartFromOne(highs.Max()))}$.",
            OneSeed(study),
            Divergences(runs)
        );
        return new("Spectral radius (the paper's Figure 5)", caption, StudyChart.Joined(IterationColumn, panels))
        {
            Outcomes = runs.Select(run => run.Outcome),
            Notes =
            [
                "Every iteration of a sampled period counts. The periods follow one another at first and are spaced "
                    + "logarithmically later; iterations between them were not sampled. A run shorter than its "
                    + "dither's period has no band.",
            ],
        };

        Plot Panel(Dither dither, RunResult run) =>
            Plot.Typeset(
                    IterationAxis,
                    new(@"$\rho(A + B(K^{k} + \delta D^{k}))$"),
                    study.Dithers.Count == 1 ? "" : $"Dither of {Period(dither)}"
                )
                .AddRadius(
                    run,
                    RadiusEnvelope.Of(study.Problem, run) with
                    {
                        Hue = HueOf(dither),
                        Column = ColumnOf(dither),
                    }
                )
                .AddRadiusLevels(study.Problem, "Stability limit", @"$\rho(A + BK^{\star})$");

        static int DigitsApartFromOne(double radius) =>
            (int)Math.Clamp(2 - Math.Floor(Math.Log10(Math.Abs(1 - radius))), 3, 12);
    }

    public static StudyFigure Trajectories(Study study)
    {
        study = study with { Iterations = Math.Min(study.Iterations, Snapshots[^1]) };
        RunResult run = study.Learn(Kept(study));
        long last = run.Travelled().Last().Iteration;
        Plot[] panels =
        [
            .. Snapshots
                .Select(k => Math.Min(k, last))
                .Distinct()
                .Select(k =>
                    Plot.Typeset(new("Sample $t$"), new(@"$\|x_{t}\|$") { Log = true }, $"$k = {Count(k)}$")
                        .AddNorms(study.Problem, run.Applied(run.At(k)), k, start => $"$e_{{{start}}}$")
                ),
        ];
        int starts = panels[0].Layers.Count;
        string caption = Sentences.Join(
            @"Norm of the state in the experiments of iteration $k$, under the gain $K^{k} + \delta D^{k}$",
            $"of EXP-LQR with {Parameters(study)}. The experiments start from",
            starts < study.Problem.Plant.States ? $"the first {starts}" : "the",
            "basis vectors, $x_{0} = e_{i}$.",
            study.Noise.Process > 0 ? "They are drawn without the process noise." : "",
            Dithers(study.Dither),
            run.StopReason == StopReason.Diverged ? $"The run diverged at $k = {Count(run.Iterations)}$." : ""
        );
        return new("Trajectories (the paper's Figure 6)", caption, StudyChart.Joined("t", panels))
        {
            Outcomes = [Score(study, study.Dither, run).Outcome],
        };
    }

    private static IEnumerable<long> Kept(Study study) =>
        [.. Snapshots, .. Charts.WholePeriods(study.Dither, study.Iterations)];

    /// <summary>These figures draw no error, so the curve is empty.</summary>
    private static ScoredRun Score(Study study, Dither dither, RunResult run) =>
        study.Score(run, ColumnOf(dither), Period(dither), default, new([], []));
}
