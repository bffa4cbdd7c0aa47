using System.Collections;

namespace ExpLqr.Notebooks;

/// <summary>Shows a few named values as a tidy table in a notebook.</summary>
public sealed class Table
{
    private Table(object values)
    {
        if (values is IEnumerable list && !HtmlViews.IsOneValue(list))
        {
            var records = list.Cast<object>().Select(HtmlViews.PropertiesOf).ToList();
            Headings = [.. records.MaxBy(Enumerable.Count)?.Select(pair => pair.Name) ?? []];
            Rows = [.. records.Select(record => record.Select(pair => pair.Value).ToArray())];
            Html = Rows is [] ? "(no rows)" : HtmlViews.Rows(Headings, Rows.Length, Padded);
        }
        else
        {
            var pairs = HtmlViews.PropertiesOf(values).ToList();
            Rows = [.. pairs.Select(pair => new[] { pair.Name, pair.Value })];
            Html = HtmlViews.IsOneValue(values) ? HtmlViews.Of(values) : HtmlViews.Pairs(pairs);
        }

        IEnumerable<object?> Padded(int row) => Headings.Select((_, column) => Rows[row].ElementAtOrDefault(column));
    }

    /// <summary>None if each row is a name and its value.</summary>
    internal string[] Headings { get; } = [];

    internal object?[][] Rows { get; }

    internal string Html { get; }

    /// <summary>
    /// One object, such as <c>new { gain, cost }</c>, gives a row for each property. A sequence gives a row for each
    /// object.
    /// </summary>
    public static Table Of(object values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new(values);
    }

    /// <summary>The table as lines of text.</summary>
    public override string ToString() => TextFrame.Aligned([Headings, .. Rows]);
}
