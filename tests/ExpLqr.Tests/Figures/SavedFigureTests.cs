using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ExpLqr.Tests;

public sealed class SavedFigureTests : IDisposable
{
    private const string Hostile = @"=100% \undefined{x} & $a_b^c$ #1 ~ ‖γ₁‖ ≤ 10⁻³, [é]";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_CSV_holds_each_series_in_full_under_a_name_that_is_plain_text()
    {
        new Plot("t", "y")
            .Line([1, 2], [0.1, double.PositiveInfinity], "=cmd(), A")
            .Points([1, 2], [3, 4], "=cmd(), A")
            .Band([5], [-1e-20], [1.0 / 3], "5 seeds")
            .Save(folder.At("new", "a.csv"));

        Assert.Equal(
            [
                "cmd_a_x,cmd_a,cmd_a_2,y_5_seeds_x,y_5_seeds_low,y_5_seeds_high",
                "1,0.1,3,5,-1e-20,0.3333333333333333",
                "2,inf,4,nan,nan,nan",
            ],
            File.ReadAllLines(Assert.Single(Directory.GetFiles(folder.At("new"))))
        );
    }

    [Fact]
    public void A_table_has_its_headings_as_words_and_its_numbers_as_mathematics()
    {
        new DataFrame(
            new StringDataFrameColumn("name", ["a_1", "[b]"]),
            new DoubleDataFrameColumn("error", [-1.234e-7, double.PositiveInfinity]),
            new Int64DataFrameColumn("myRuns", new long?[] { 12_345, null })
        ).SaveBooktabs(folder.At("t.tex"));

        string[] lines =
        [
            .. File.ReadLines(folder.At("t.tex"))
                .Select(line => line.Trim())
                .Where(line => line.EndsWith(@"\\", StringComparison.Ordinal)),
        ];
        Assert.Equal(
            [
                @"name & error & my runs \\",
                @"a\_1 & $-1.2 \times 10^{-7}$ & $12{,}345$ \\",
                @"{[b]} & $\infty$ & -- \\",
            ],
            lines
        );
    }

    [Fact]
    public void A_notebooks_table_is_saved_from_its_values_with_every_row()
    {
        Table
            .Of(
                Enumerable
                    .Range(1, 30)
                    .Select(k => new
                    {
                        k,
                        text = "1e3",
                        gain = Rows([-0.5, k]),
                    })
            )
            .SaveBooktabs(folder.At("t"));

        Assert.Contains(
            @"  $15$ & 1e3 & $\left[\begin{tabular}{rr}$-0.5$ & $15$\end{tabular}\right]$ \\",
            File.ReadLines(folder.At("t.tex"))
        );
    }

    [Fact]
    public void Edited_LaTeX_is_kept_and_a_bad_path_or_width_is_refused()
    {
        Plot plot = new Plot("t", "y").Line([1, 2], [3, 4]);
        string mine = folder.Write("a.tex", "my own");
        Assert.Contains("a.tex.new", plot.Save(mine), StringComparison.Ordinal);
        Assert.Equal("my own", File.ReadAllText(mine));
        AssertRefused(() => plot.Save(folder.At("a.jpg")), "not as .jpg");
        AssertRefused(() => plot.Save(folder.At("a b.tex")), "LaTeX cannot read");
        AssertRefused(() => plot.Save(folder.At("b.csv"), width: 88), "inches");
    }

    [NeedsFact("pdflatex")]
    public async Task Every_kind_of_chart_and_table_compiles_within_a_column_whatever_its_text()
    {
        double[] x = Shorthand.Linspace(-1, 1, 9);
        Figure[] figures =
        [
            new Plot(Hostile[..20], "y", Hostile)
                .Band(x, x, x.Select(v => v > 0.5 ? double.PositiveInfinity : v + 1), "band")
                .Line(x, v => v == 0 ? double.NaN : 1e30 * Math.Max(v - 0.8, 0), Hostile)
                .Points(x, v => v * v, "points")
                .Horizontal(1, "100%")
                .Vertical(0.5, "_")
                .Mark(0, 0, "K*")
                .Arrow(0, 0, 0.5, 1, "arrow")
                .RangeY(-1, 3),
            Figure.Grid([
                new Plot("", "height").Bars(["a,b", "%"], [1, 20], "one").Bars(["a,b", "%"], [3, 4], "two").LogY(),
                Charts.Eigenvalues(("A", Rows([1.5, 0], [0, 0.5]))),
            ]),
            Figure.Slider("s", [1], _ =>
                new Plot("x", "y").Contour(x, x, (a, b) => a > b ? double.NaN : 1 + (a * a), "z", log: true).Line(x, x)
            ),
            new Plot(
                @"$\hat K_\text{av}^\top \frac{1}{\lambda_\max}$ for $5",
                @"$\undefined$ $\mathcal{O}(\log n)\,5\%$"
            ),
        ];
        foreach ((int index, Figure figure) in figures.Index())
        {
            figure.Save(folder.At($"f{index}.tex"));
        }

        Table.Of(new { text = Hostile[..22], gain = Rows([1e-7, -2], [3, 40_000]) }).SaveBooktabs(folder.At("f4"));
        Table.Of(new[] { new { aLongHeading = 0.5, name = "<b>" } }).SaveBooktabs(folder.At("f5"));
        new Race([Dfim.Reference()], 20)
        {
            Seeds = 1,
            Steps = [1e-8],
            Amplitudes = [0.01],
        }
            .Run([Entrant.TwoPointMfpg])
            .Summary()
            .SaveBooktabs(folder.At("f6"));
        string inputs =
            string.Concat(Enumerable.Range(0, 6).Select(index => $@"\noindent\input{{f{index}}}\par "))
            + @"\begin{table*}\input{f6}\end{table*}";
        folder.Write(
            "page.tex",
            @"\documentclass[journal]{IEEEtran}\usepackage{pgfplots,booktabs}"
                + $@"\begin{{document}}{inputs}\end{{document}}"
        );
        var latex = Tool.Program(Installed.Get("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "page.tex");
        latex.WorkingDirectory = folder.Root;

        var outcome = await Tool.Run(latex);
        Assert.True(outcome.ExitCode == 0, outcome.Output);
        Assert.False(Regex.IsMatch(outcome.Output, "Overfull|Missing character"), outcome.Output);
    }
}
