using System.Collections;

namespace ExpLqr.Notebooks;

/// <summary>Shows a few named values as a tidy table in a notebook.</summary>
public sealed class Table
{
    private Table(object values, string html) => (Values, Html) = (values, html);

    internal object Values { get; }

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
}
