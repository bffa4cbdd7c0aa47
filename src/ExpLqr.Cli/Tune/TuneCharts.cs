using MathNet.Numerics.Statistics;

namespace ExpLqr.Cli;

/// <summary>The charts of a <c>tune</c> report.</summary>
internal static class TuneCharts
{
    /// <summary>
    /// A cost this many times the usual one would flatten the rest of the chart, so it is drawn at the top instead.
    /// </summary>
    private const double OffScale = 20;

    /// <summary>Costs that span more than this factor get a logarithmic axis.</summary>
    private const double WideSpan = 10;

    /// <summary>Each cost by its query. Queries with no cost to draw stand in rows above the rest.</summary>
    public static Plot Costs(QueryHistory history)
    {
        Envelope.Point[] costs = [.. history.OfStart.Points, .. history.OfLearned.Points, .. history.OfProbes.Points];
        double usual =
            costs.Length == 0
                ? 0
                : Math.Max(Math.Abs(costs[0].Value), Math.Abs(costs.Select(cost => cost.Value).Median()));
        ILookup<bool, Envelope.Point> offScale = costs.ToLookup(cost => usual > 0 && cost.Value > OffScale * usual);
        double[] drawn = [.. offScale[false].Select(cost => cost.Value).DefaultIfEmpty(1)];
        (double low, double high) = (drawn.Min(), drawn.Max());
        bool logarithmic = low > 0 && high > WideSpan * low;

        var plot = new Plot("query", "cost");
        Add(history.OfProbes, "probe", Hue.Sky);
        Add(history.OfLearned, "learned gain, as it then was", Hue.Black);
        Add(history.OfStart, "initial gain", Hue.Purple);
        int rowsAbove = 0;
        AddAbove([.. offScale[true]], Shape.Points, "off the scale", Hue.Orange);
        AddAbove(history.BlownUp.Points, Shape.Cross, "blew up (inf)", Hue.Red);
        AddAbove(history.Lost.Points, Shape.Cross, "lost (nan)", Hue.Grey);
        return logarithmic ? plot.LogY() : plot;

        void Add(Envelope ofGain, string name, Hue hue)
        {
            if (ofGain.Count > 0)
            {
                plot.Add(SeriesOf(ofGain.Points.Except(offScale[true]), Shape.Points, name, hue));
            }
        }

        void AddAbove(Envelope.Point[] points, Shape shape, string name, Hue hue)
        {
            const double RowHeight = 0.08;
            if (points.Length > 0)
            {
                double lift = RowHeight * ++rowsAbove;
                double span = high > low ? high - low : Math.Max(Math.Abs(high), 1);
                double height = logarithmic ? high * Math.Pow(high / low, lift) : high + lift * span;
                plot.Add(SeriesOf(points.Select(point => point with { Value = height }), shape, name, hue));
            }
        }
    }

    public static Plot Horizons(QueryHistory history) =>
        new Plot("query", "horizon (samples)")
            .Add(SeriesOf(history.Horizons.Points, Shape.Points, "", Hue.Blue))
            .LogY();

    /// <summary>One entry: what was asked, where it blew up, what was learned, and any limit that is near.</summary>
    public static Plot Entry(QueryHistory.Entry entry, string name, double lower, double upper)
    {
        Plot plot = new Plot("query", name)
            .Add(SeriesOf(entry.Asked.Points, Shape.Points, "asked", Hue.Sky))
            .Add(SeriesOf(entry.Learned.Points, Shape.Line, "learned", Hue.Black));
        if (entry.BlownUp.Count > 0)
        {
            plot.Add(SeriesOf(entry.BlownUp.Points, Shape.Cross, "blew up", Hue.Red));
        }

        double[] asked = [.. entry.Asked.Points.Concat(entry.BlownUp.Points).Select(point => point.Value)];
        (double least, double most) = (asked.Min(), asked.Max());
        foreach (
            double limit in new[] { lower, upper }.Where(limit =>
                limit >= least - (most - least) && limit <= most + (most - least)
            )
        )
        {
            plot.Horizontal(limit, "limit");
        }

        return plot;
    }

    private static Series SeriesOf(IEnumerable<Envelope.Point> points, Shape shape, string name, Hue hue) =>
        new(
            shape,
            [.. points.Select(point => (double)point.Query)],
            [.. points.Select(point => point.Value)],
            name,
            hue
        );
}
