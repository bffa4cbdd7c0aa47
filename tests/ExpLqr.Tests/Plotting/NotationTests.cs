namespace ExpLqr.Tests;

public class NotationTests
{
    [Theory]
    [InlineData(@"MFPG, $\gamma = 3 \times 10^{-7}$", "MFPG, <i>γ</i> = 3 × 10<sup>−7</sup>", "MFPG, γ = 3 × 10⁻⁷")]
    [InlineData(@"$\|x(t)\|$ from $e_{1}$", "‖<i>x</i>(<i>t</i>)‖ from <i>e</i><sub>1</sub>", "‖x(t)‖ from e₁")]
    [InlineData(
        @"$\delta D$, $\sqrt{mn/2}$, 1% < $1{,}000$",
        "<i>δ</i><i>D</i>, √(<i>mn</i>/2), 1% &lt; 1,000",
        "δD, √(mn/2), 1% < 1,000"
    )]
    public void One_label_serves_LaTeX_HTML_and_plain_text(string latex, string html, string text) =>
        Assert.Equal((html, text), (Notation.ToHtml(latex).Replace('\u00a0', ' '), Notation.ToText(latex)));

    [Theory]
    [InlineData(1e-7, "10^{-7}")]
    [InlineData(9.996e-8, "10^{-7}")]
    [InlineData(2.4e-6, @"2.4 \times 10^{-6}")]
    [InlineData(0.028284, "0.0283")]
    [InlineData(0, "0")]
    public void Numbers_have_true_powers(double value, string latex) => Assert.Equal(latex, Notation.Number(value));

    [Theory]
    [InlineData(@"a_b $K^\top x_t < \hat K$", @"a\_b $K^{\top} x_{t} < \hat{K}$", "a_b K⊤ xₜ < K̂")]
    [InlineData(@"$\frac{x^{2}}{n_\text{a}}$, m$^2$", @"$\frac{x^{2}}{n_{\mathrm{a}}}$, m$^{2}$", "(x²)/(na), m²")]
    [InlineData(@"$5\%$ of $3", @"$5\%$ of \$3", "5% of $3")]
    public void A_formula_in_a_label_is_typeset(string label, string latex, string text) =>
        Assert.Equal((latex, text), (LatexText.Label(label), Notation.ToText(label)));

    [Theory]
    [InlineData("cost in $")]
    [InlineData("$5 to $10, or $5-$10")]
    [InlineData("cost ($) and profit ($)")]
    [InlineData(@"\gamma <i> 100% {x}")]
    [InlineData(@"$\input{secret}$")]
    [InlineData(@"$\gamma\def\x{}$")]
    [InlineData("$^^5cinput$")]
    [InlineData("$x} y {z$")]
    [InlineData("$x % y$")]
    [InlineData(@"$\{/}{x}$ $\b\mathrm{ar}{x}$")]
    [InlineData(@"$x \\% y$")]
    [InlineData(@"$\sqrt$ $\frac{1}$ $x^$ $#1$ $$")]
    public void Anything_else_in_a_label_stays_text(string label) =>
        Assert.Equal((LatexText.Of(label), PlotlyText.Escape(label)), (LatexText.Label(label), Notation.ToHtml(label)));
}
