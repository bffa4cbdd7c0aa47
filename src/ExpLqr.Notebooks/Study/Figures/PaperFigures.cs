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
            "A band runs from the least to the greatest value over a dither period or more.",
            "Late in a long run, the queries are sampled.",
            highs.Length == 0 ? "" : $"The greatest value is ${Number(highs.Max(), DigitsApartFromOne(highs.Max()))}$.",
            OneSeed(study),
            Divergences(runs)
        );
        return new("Spectral radius (the paper's Figure 5)", caption, new(panels) { JoinedBy = IterationColumn })
        {
            Runs = runs,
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
        // The experiments of an iteration run on the way to the next.
        long end = Math.Min(study.Iterations, Snapshots[^1]);
        RunResult run = (study with { Iterations = end + 1 }).Learn([.. Snapshots, end]);
        long last = Math.Min(end, run.Travelled().Last().Iteration);
        Plot[] panels =
        [
            .. Snapshots
                .Select(k => Math.Min(k, last))
                .Distinct()
                .Select(k => Axes($"$k = {Count(k)}$").AddNorms(study.Problem, run.At(k).Applied().First(), k)),
        ];
        Plot compared = Axes("All $k$, from $e_{1}$");
        compared.Layers.AddRange(
            panels.Select(
                (panel, index) => (Series)panel.Layers[0] with { Name = panel.Title, Hue = Hue.Orange + index }
            )
        );
        int starts = panels[0].Layers.Count;
        string caption = Sentences.Join(
            @"Norm of the state in the experiments of iteration $k$, under the gain $K^{k} + \delta D^{k}$",
            $"of EXP-LQR with {Parameters(study)}. The experiments start from",
            starts < study.Problem.Plant.States ? $"the first {starts}" : "the",
            "basis vectors, $x_{0} = e_{i}$.",
            study.Noise.Process > 0 ? "They are drawn without the process noise." : "",
            Dithers(study.Dither),
            run.HasDiverged ? $"The run diverged at $k = {Count(run.Iterations)}$." : ""
        );
        var chart = new StudyChart([.. panels, compared]) { JoinedBy = "t" };
        return new("Trajectories (the paper's Figure 6)", caption, chart) { Runs = [Score(study, study.Dither, run)] };

        static Plot Axes(string title) => Plot.Typeset(new("Sample $t$"), new(@"$\|x_{t}\|$") { Log = true }, title);
    }

    private static long[] Kept(Study study) =>
        study.Dither.Period <= RadiusEnvelope.LongestPeriod
            ? [.. Snapshots, .. Charts.WholePeriods(study.Dither, study.Iterations)]
            : Snapshots;

    /// <summary>These figures draw no error, so the curve is empty.</summary>
    private static ScoredRun Score(Study study, Dither dither, RunResult run) =>
        study.Score(run, ColumnOf(dither), Period(dither), default, new([], []));
}
