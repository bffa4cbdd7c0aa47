using System.Collections;

namespace ExpLqr.Notebooks;

/// <summary>Shows a few named values as a tidy table in a notebook.</summary>
public sealed class Table
{
    private Table(object values, string html)
    {
        Html = html;
        if (values is IEnumerable list && !HtmlViews.IsOneValue(list))
        {
            var records = list.Cast<object>().Select(HtmlViews.PropertiesOf).ToList();
            Headings = [.. records.MaxBy(Enumerable.Count)?.Select(pair => pair.Name) ?? []];
            Rows = [.. records.Select(record => record.Select(pair => pair.Value).ToArray())];
        }
        else
        {
            Rows = [.. HtmlViews.PropertiesOf(values).Select(pair => new[] { pair.Name, pair.Value })];
        }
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
        return new(
            values,
            values switch
            {
                _ when HtmlViews.IsOneValue(values) => HtmlViews.Of(values),
                IEnumerable rows => HtmlViews.Records(rows),
                _ => HtmlViews.Record(values),
            }
        );
    }

    /// <summary>The table as lines of text.</summary>
    public override string ToString() => TextFrame.Aligned([Headings, .. Rows]);
}
