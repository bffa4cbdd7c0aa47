using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class CostReaderTests
{
    [Theory]
    [InlineData("12.5\n3\n")]
    [InlineData("12.5\r\n3\r\n")]
    [InlineData("12.5\r3\r")]
    [InlineData("12.5\r\r\n3\r\r\n")]
    [InlineData("12.5\n3")]
    [InlineData("12.5\n3\n\n  \r\n")]
    [InlineData("\uFEFF12.5\n\uFEFF3\n")]
    [InlineData("  +1.25E+01\t\n3.\n")]
    [InlineData("0.125D+02\n3d0\n")]
    public void Costs_are_read_as_programs_write_them(string input) => Assert.Equal([12.5, 3], ReadAll(input));

    [Fact]
    public void A_negative_cost_is_read_as_given() => Assert.Equal([-0.5, -2], ReadAll("-0.5\n\u22122\n"));

    [Fact]
    public void Every_spelling_of_a_blow_up_is_infinite()
    {
        string[] spellings = ["inf", "Inf", "+INF", "-inf", "Infinity", "∞", "1.#INF00", "1e999"];
        Assert.Equal(spellings.Select(_ => double.PositiveInfinity), ReadAll(string.Join('\n', spellings)));
    }

    [Fact]
    public void Every_spelling_of_a_lost_experiment_is_nan()
    {
        string[] spellings = ["nan", "NaN", "-nan", "-nan(ind)", "-1.#IND", "1.#QNAN0"];
        Assert.Equal(spellings.Select(_ => double.NaN), ReadAll(string.Join('\n', spellings)));
    }

    [Theory]
    [InlineData("1,5", "no commas")]
    [InlineData("1,234.5", "no commas")]
    [InlineData("1 2", "'1 2' is not a number")]
    [InlineData("information", "not a number")]
    [InlineData("0x10", "not a number")]
    [InlineData("\u001b[2J", "'?[2J'")]
    [InlineData("", "blank")]
    public void From_a_pipe_a_line_that_is_no_number_is_an_error(string line, string cause) =>
        AssertRefused(() => ReadAll($"1\n{line}\n3\n"), "query 2", cause);

    [Fact]
    public void An_endless_line_is_refused() =>
        AssertRefused(() => ReadAll(new string('1', 100_000)), "query 1", "111...'");

    [Fact]
    public void At_a_terminal_a_line_that_is_no_number_is_asked_again()
    {
        using var prompts = new StringWriter();
        Assert.Equal(
            1.5,
            new CostReader(new StringReader("oops\n\n1,5\n1.5\n"), prompts, atTerminal: true).Read(7, default)
        );
        Assert.Equal(4, prompts.ToString().Split("Cost of query 7: ").Length - 1);
    }

    private static List<double> ReadAll(string input)
    {
        var (reader, costs) = (
            new CostReader(new StringReader(input), TextWriter.Null, atTerminal: false),
            new List<double>()
        );
        while (reader.Read(costs.Count + 1, default) is double cost)
        {
            costs.Add(cost);
        }

        return costs;
    }
}
