using System.Xml.Linq;

namespace ExpLqr.Tests;

public class TallyTests
{
    [Fact]
    public void It_lists_what_the_notebook_sets_with_the_last_attempt_at_each()
    {
        string[] ids = ["tally-right", "tally-spoilt", "tally-blank", "tally-broken", "tally-extra"];
        Array.ForEach(ids, id => Exercise.Define(id, (double x) => x > 0 ? Verdict.Pass("") : Verdict.Hint("")));
        NotebookFile notebook = Sample.Of(
            "### One <b> (2,5 points)",
            Blank(ids[0]),
            "### Two",
            Blank(ids[1]),
            Blank(ids[2]),
            "### Four (0 points)",
            Blank(ids[3]),
            "### Five (optional)",
            Blank(ids[4]),
            "**Question tally-why** (3 points). Why?",
            WrittenQuestion.BlankAnswer("tally-why"),
            "*More of the lesson.*",
            "**Question tally-how** How?",
            "**Answer to tally-how**\n\nLike this."
        );
        foreach (var (exercise, answer) in new[] { (0, 1), (0, double.NaN), (1, 1), (1, -1), (2, double.NaN), (4, 1) })
        {
            Exercise.Check(ids[exercise], answer);
        }

        var page = XElement.Parse($"<div>{new Tally("mine.ipynb", notebook).ToHtml()}</div>");

        Assert.Equal(
            "Exercises passed: 1 of 4, and 1 of 1 optional. Their points: 3.5 of 5.5.",
            page.Element("p").Value
        );
        Assert.Equal(
            [
                "One <b> (2,5 points)|2.5|✓ Right.",
                "Two|1|✗ Not yet.",
                "tally-blank|1|○ Not tried yet.",
                "Four (0 points)|0|○ Its cell has not run, or has an error.",
                "Five (optional)|1|✓ Right.",
                "Question tally-why|3|○ Its answer cell is empty in the saved mine.ipynb.",
                "Question tally-how||… Written. Your instructor marks it.",
            ],
            page.Descendants("tr").Skip(1).Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))
        );
        Assert.EndsWith("this notebook's file alone.", page.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_that_replaced_its_heading_is_not_called_empty()
    {
        NotebookFile notebook = Sample.Of("**Question 01-why** Why?", "*Because.*");
        notebook.Cells[1].Json["metadata"]["tags"] = new System.Text.Json.Nodes.JsonArray("answer");

        Assert.False(WrittenQuestion.In(notebook).Single().IsEmptyIn(notebook));
    }

    private static string Blank(string id) => $"Exercise.Check(\"{id}\", null)";
}
