namespace ExpLqr.Tests;

public class NotationTests
{
    [Theory]
    [InlineData(@"MFPG, $\gamma = 3 \times 10^{-7}$", "MFPG, <i>γ</i> = 3 × 10<sup>−7</sup>", "MFPG, γ = 3 × 10⁻⁷")]
    [InlineData(@"$\|x(t)\|$ from $e_{1}$", "‖<i>x</i>(<i>t</i>)‖ from <i>e</i><sub>1</sub>", "‖x(t)‖ from e₁")]
    [InlineData(
        @"$\delta D$, $\sqrt{mn/2}$, 1\% < $1{,}000$",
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

    [Fact]
    public void A_users_label_is_never_read_as_notation()
    {
        var layout = System.Text.Json.Nodes.JsonNode.Parse(new Plot(@"$\gamma^{2}$ <i>", "y").ToJson(Theme.Print))[
            "layout"
        ];
        Assert.Equal(@"$\gamma^{2}$ &lt;i&gt;", (string)layout["xaxis"]["title"]["text"]);
    }
}
