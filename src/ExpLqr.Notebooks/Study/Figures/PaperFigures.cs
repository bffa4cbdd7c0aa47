using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The paper's Figures 5 and 6, from the same drawings as <see cref="Charts"/>.</summary>
internal static class PaperFigures
{
    public static StudyFigure SpectralRadius(string name, StudyRuns runs)
    {
        // A panel for each dither, since their bands would lie on one another.
        Plot[] panels = [.. runs.Dithered.Select(Panel)];
        double[] highs =
        [
            .. panels
                .SelectMany(panel => panel.Layers)
                .Where(layer => layer is Series { Shape: Shape.Band })
                .SelectMany(band => band.Y)
                .Where(double.IsFinite),
        ];
        string caption = Sentences.Join(
            $"Spectral radius of the closed loop under the dithered gain of EXP-LQR, with {Parameters(runs)}.",
            "A band runs from the least to the greatest value over a dither period.",
            highs.Length == 0 ? "" : $"The greatest value is ${Number(highs.Max(), DigitsApartFromOne(highs.Max()))}$.",
            OneSeed(runs.Settings),
            Divergences(runs.Dithered.Select(run => (run.Ending, Period(run.Dither))))
        );
        return new(name, "Spectral radius (the paper's Figure 5)", caption)
        {
            Chart = new(panels),
            Table = ChartTable.Joined(IterationColumn, panels),
            Endings = Ending.Table([.. runs.Dithered.Select(run => run.Ending)]),
            Notes =
            [
                "Every iteration of a sampled period counts. The periods follow one another at first and are spaced logarithmically later; "
                    + "iterations between them were not sampled. A run shorter than its dither's period has no band.",
            ],
        };

        Plot Panel(StudyRun run)
        {
            var plot = Plot.Typeset(
                IterationAxis,
                new(@"$\rho(A + B(K^{k} + \delta D^{k}))$"),
                runs.Dithered.Count == 1 ? "" : $"Dither of {Period(run.Dither)}"
            );
            bool hasPeriod = run.HasDiverged || run.Result.Iterations >= run.Dither.Period;
            Plot banded = hasPeriod
                ? plot.AddRadius(run.Problem, run.Result, "", HueOf(run.Dither), run.Key)
                : plot.Add(new Series(Shape.Band, [], [], "", HueOf(run.Dither)) { Low = [], Column = run.Key });
            return banded.AddRadiusLevels(run.Problem, "Stability limit", @"$\rho(A + BK^{\star})$");
        }

        static int DigitsApartFromOne(double radius) =>
            (int)Math.Clamp(2 - Math.Floor(Math.Log10(Math.Abs(1 - radius))), 3, 12);
    }

    public static StudyFigure Trajectories(string name, StudyRuns runs)
    {
        StudyRun run = runs.Dithered[0];
        long last = run.Result.Travelled().Last().Iteration;
        Plot[] panels =
        [
            .. StudyRuns
                .Snapshots.Select(k => Math.Min(k, last))
                .Distinct()
                .Select(k =>
                    Plot.Typeset(new("Sample $t$"), new(@"$\|x_{t}\|$") { Log = true }, $"$k = {Count(k)}$")
                        .AddNorms(run.Problem, run.Result.Applied(run.Result.At(k)), k, start => $"$e_{{{start}}}$")
                ),
        ];
        int starts = panels[0].Layers.Count;
        string caption = Sentences.Join(
            $@"Norm of the state in the experiments of iteration $k$, under the gain $K^{{k}} + \delta D^{{k}}$ of EXP-LQR with {Parameters(runs)}.",
            $"The experiments start from {(starts < runs.Problem.Plant.States ? $"the first {starts}" : "the")} basis vectors, $x_{{0}} = e_{{i}}$.",
            runs.Settings.Noise.Process > 0 ? "They are drawn without the process noise." : "",
            Dithers([run.Dither]),
            run.HasDiverged ? $"The run diverged at $k = {Count(run.Ending.Iterations)}$." : ""
        );
        return new(name, "Trajectories (the paper's Figure 6)", caption)
        {
            Chart = new(panels),
            Table = ChartTable.Joined("t", panels),
            Endings = Ending.Table([run.Ending]),
        };
    }
}
