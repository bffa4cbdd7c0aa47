using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ExpLqr.Tests;

public partial class DisplayTests
{
    private static string[] Cells(string html) => [.. Cell().Matches(html).Select(match => match.Groups[1].Value)];

    [Theory]
    [InlineData(404.0206497, "404.021")]
    [InlineData(-1.0590668e-6, "-1.05907e-6")]
    [InlineData(20000, "20,000")]
    [InlineData(2e7, "2e7")]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(double.PositiveInfinity, "∞")]
    public void Numbers_read_the_same_in_a_culture_with_decimal_commas(double value, string text)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("de-DE");
        string shown = HtmlViews.Of(value);
        CultureInfo.CurrentCulture = before;
        Assert.Equal(text, shown);
    }

    [Fact]
    public void A_table_spells_out_names_and_escapes_text() =>
        Assert.Equal(
            ["relative error", "0.5", "K0", "&lt;b&gt;", "J_T", "yes"],
            Cells(
                Table
                    .Of(
                        new
                        {
                            relativeError = 0.5,
                            K0 = "<b>",
                            J_T = true,
                        }
                    )
                    .Html
            )
        );

    [Fact]
    public void A_table_of_plain_values_shows_the_values_and_not_their_properties()
    {
        Assert.Equal(
            ["value", "cart", "", "&lt;pole&gt;"],
            Cells(Table.Of(new List<string> { "cart", null, "<pole>" }).Html)
        );
        Assert.Equal(["1", "2", "cart", "0.5"], Cells(Table.Of(new List<(string, double)> { ("cart", 0.5) }).Html));
        Assert.Equal(
            ["1", "2", "a", "", "b", "c"],
            Cells(
                Table
                    .Of(
                        new List<string[]>([
                            ["a"],
                            ["b", "c"],
                        ])
                    )
                    .Html
            )
        );
        Assert.Equal("cart", Table.Of("cart").Html);
    }

    [Fact]
    public void A_long_frame_shows_both_ends_and_its_length()
    {
        string html = HtmlViews.Of(new DataFrame(new Int32DataFrameColumn("<k>", Enumerable.Range(0, 100))));
        Assert.Equal(
            ["&lt;k&gt;", "0", "11", "⋮", "88", "99"],
            Cells(html).Where((_, index) => index is 0 or 1 or 12 or 13 or 14 or 25)
        );
        Assert.Contains("100 rows", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_matrix_shows_row_by_row() =>
        Assert.Equal(["1", "2", "3", "4", "5", "6"], Cells(HtmlViews.Of(Rows([1, 2, 3], [4, 5, 6]))));

    [Fact]
    public void A_false_claim_names_its_code_and_value()
    {
        double error = 2;
        Shorthand.ClaimNear(error, 2.05);
        Assert.Contains(
            "error (now 2)",
            Assert.Throws<InvalidOperationException>(() => Shorthand.ClaimNear(error, 3)).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<InvalidOperationException>(() => Shorthand.ClaimNear(double.NaN, 3));
    }

    [Fact]
    public void No_exercise_passes_or_throws_on_an_answer_of_the_wrong_kind()
    {
        Assert.NotEmpty(Exercise.Ids);
        Assert.All(Exercise.Ids, id =>
            Assert.Equal(
                ExerciseStatus.Wrong,
                ExerciseResult.In(Exercise.Check(id, DateTime.MinValue).Result.ToHtml()).Status
            )
        );
        AssertRefused(() => Exercise.Check("no-such", 1), "no-such");
    }

    [GeneratedRegex("<t[dh] [^>]*>([^<]*)</t[dh]>")]
    private static partial Regex Cell();
}
