using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The error of EXP-LQR at each of several values of one parameter.</summary>
internal sealed record SweepFigure(Sweep Sweep, double[] Values)
{
    /// <summary>Enough to tell apart any values that a person would type.</summary>
    private const int Digits = 8;

    public FigureKind Kind => new($"sweep-{Sweep.Name}", Of);

    private StudyFigure Of(Study study)
    {
        Study[] variants = Cores.Map(Values, value => Sweep.Set(study, value));
        ScoredRun[] runs = Cores.Map(variants.Zip(Values, Enum.GetValues<Hue>()), line =>
        {
            (Study own, double value, Hue hue) = line;
            string column = $"{Sweep.Name.Replace('-', '_')}_{Typed(value)}";
            return own.Score(own.LearnAndWarn(column), column, $"${Sweep.Symbol} = {Number(value, Digits)}$", hue);
        });
        string caption = Sentences.Join(
            Sweep == Sweep.Size
                ? Sizes(study, variants)
                : $"Relative cost error of EXP-LQR as the {Sweep.Meaning} ${Sweep.Symbol}$ varies, "
                    + $"with {Parameters(study, except: Sweep)}. {Dithers(study.Dither)}",
            Sweep.IsOfNoise ? "Each line is one run, and all have the same seed." : OneSeed(study),
            Divergences(runs)
        );
        Plot plot = ErrorPlot().AddErrors(runs.Select(run => run.Curve));
        return new($"Sweep over the {Sweep.Meaning}", caption, new(plot) { JoinedBy = IterationColumn })
        {
            Runs = runs,
            HasOwnPlants = Sweep == Sweep.Size,
            Notes = [FloorNote],
        };
    }

    private static string Sizes(Study study, Study[] sizes) =>
        Sentences.Join(
            "Relative cost error of EXP-LQR on one random plant of each size, with $n$ states and $n$ inputs,",
            $@"drawn from seed {study.Seed}. In that order, $\gamma$ is {List(sizes.Select(size => size.Step))};",
            $@"$\delta$ is {List(sizes.Select(size => size.Amplitude))};",
            $"and $T$ is {List(sizes.Select(size => (double)size.Problem.Horizon))}.",
            study.Noise.IsNone ? "" : $"There is {NoiseOf(study.Noise)}."
        );
}
