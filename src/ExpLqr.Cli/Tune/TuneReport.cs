using System.Text;

namespace ExpLqr.Cli;

/// <summary>The page of <c>--report</c>, which needs no network and no other file.</summary>
internal sealed class TuneReport(GainIterator iterator, GainLimits limits, QueryHistory history, TuneEnding ending)
{
    private const int MostEntriesDrawn = 16;
    private const int MostEntriesListed = 200;

    private readonly double[] _first = iterator.InitialGain.ToRowMajorArray();
    private readonly double[] _last = iterator.Gain.ToRowMajorArray();
    private readonly double[] _lower = limits.Lower.ToRowMajorArray();
    private readonly double[] _upper = limits.Upper.ToRowMajorArray();
    private readonly int _columns = iterator.Gain.ColumnCount;

    /// <summary>How many queries the page draws: always the latest.</summary>
    private long Drawn => history.Count;

    private long Missing => iterator.Queries - Drawn;

    private IEnumerable<int> Entries => Enumerable.Range(0, _first.Length);

    /// <summary>
    /// Only a page that draws the whole run replaces a file, since the file may draw queries of which nothing else is
    /// left.
    /// </summary>
    public void Save(string path)
    {
        bool drawsWholeRun = Drawn > 0 && Missing == 0;
        if (!drawsWholeRun && File.Exists(path))
        {
            Terminal.Note($"{path} is left as it is, since it may draw queries that a new page would lack.");
            if (Drawn == 0)
            {
                return;
            }

            path = Path.ChangeExtension(path, $".latest{Path.GetExtension(path)}");
            Terminal.Note($"The latest are in {path}. With --log from its start, one page covers a whole run.");
        }

        AtomicFile.Write(path, Encoding.UTF8.GetBytes(Html()));
    }

    private string Html()
    {
        const string Head = """
            <style>
              .wide { overflow-x: auto }
              th, td { padding: 2px min(14px, 1.5vw); border-bottom: 1px solid #ddd }
              .explqr-chart { margin-top: 28px } .explqr-chart .modebar { top: -22px !important }
              .failed { border-left: 4px solid #c0111a; padding-left: 0.7em }
            </style>
            """;
        string style = ending.ExitCode == ExitCode.Done ? "" : " class=\"failed\"";
        string body = $"""
            <p{style}>{HtmlViews.Of(ending.Message ?? $"The input ended. {iterator.Status.Summary}")}</p>
            <p>{HtmlViews.Of(Counts())}</p>
            {(Drawn == 0 ? "" : Charts())}
            <h2>The gain</h2>
            {GainTable()}
            {(Drawn == 0 ? "" : ChartHtml.Library())}
            """;
        return HtmlPage.Of($"Tuning run: {ending.Reason}", Head, body);
    }

    private static string Chart(Figure figure) => ChartHtml.Of(figure.ToJson(Theme.Screen));

    private string Counts() =>
        Sentences.Join(
            $"Method: {iterator.Label}. Queries: {iterator.Queries:N0}.",
            Missing > 0
                ? $"This page covers {Drawn:N0} of them; the rest were asked before a restart, with no --log."
                : null,
            $"Blew up: {iterator.BlowUps:N0}. Lost: {iterator.Lost:N0}.",
            iterator.CostRatio is { } ratio ? $"Final cost over initial cost: {ResultText.InWords(ratio)}." : null,
            iterator.Status is { Horizon: int horizon, Settled: bool settled }
                ? $"Horizon: {horizon:N0}. Settled: {(settled ? "yes" : "no")}."
                : null,
            history.IsThinned ? "The charts draw the lowest and the highest point of each stretch of queries." : null
        );

    /// <summary>Readings, and no claim about the gain: noise and drift move them too.</summary>
    private string CostsInWords()
    {
        string? ofStart = history.OfStart.Points is [var first, ..] ? $"The initial gain {Reading(first)}" : null;
        string? ofLearned = history.LastLearnedThatRan.SequenceEqual(_last)
            ? $"The learned gain {Reading(history.OfLearned.Points[^1])}"
            : null;

        // The mean over a whole period is free of the dither's first-order effect.
        double[] period = [.. history.LatestCosts.TakeLast(iterator.Status.DitherPeriod ?? 0)];
        string? dithered =
            period.Length > 1 && period.Length <= history.OfProbes.Count
                ? $"The last {period.Length:N0} costs, with the dither, average {Numbers.Short(period.Average())}."
                : null;
        string caveat =
            history.Horizons.Count > 0
                ? "Costs over different horizons cannot be compared."
                : "Any noise or drift is in these figures.";
        return history.LatestCosts.Count == 0
            ? "No query gave a finite cost."
            : Sentences.Join(ofStart, ofLearned, dithered, caveat);

        static string Reading(Envelope.Point cost) => $"cost {Numbers.Short(cost.Value)} in query {cost.Query:N0}.";
    }

    private string Charts()
    {
        int[] free = [.. Entries.Where(entry => !limits.IsFixed(entry))];
        IEnumerable<int> drawn = free.OrderByDescending(entry => Math.Abs(_last[entry] - _first[entry]))
            .Take(MostEntriesDrawn)
            .Order();
        Figure entries = Figure.Grid(
            drawn.Select(entry => TuneCharts.Entry(history.Entries[entry], Name(entry), _lower[entry], _upper[entry]))
        );
        return $"""
            <h2>Costs</h2>
            <p>{HtmlViews.Of(CostsInWords())}</p>
            <p>Most queries probe around the learned gain. A closing check runs the initial gain again, in turn with it.
            Failed queries stand above the rest, at no particular height.</p>
            {Chart(TuneCharts.Costs(history))}
            {(history.Horizons.Count == 0 ? "" : $"<h2>Horizons</h2>{Chart(TuneCharts.Horizons(history))}")}
            <h2>Entries</h2>
            {(
                free.Length > MostEntriesDrawn
                    ? $"<p>The {MostEntriesDrawn} of {free.Length} that moved furthest.</p>"
                    : ""
            )}
            {Chart(entries)}
            """;
    }

    private string GainTable()
    {
        var rows =
            from entry in Entries.Take(MostEntriesListed)
            select new object[]
            {
                Name(entry),
                _first[entry],
                _last[entry],
                Limit(_lower[entry]),
                Limit(_upper[entry]),
                State(entry),
            };
        string more =
            _first.Length > MostEntriesListed
                ? $"<p>The first {MostEntriesListed} of {_first.Length:N0} entries.</p>"
                : "";
        string table = HtmlPage.Table(["entry", "start", "end", "lower limit", "upper limit", ""], rows);
        return $"<div class=\"wide\">{table}</div>{more}";

        static string Limit(double value) => double.IsFinite(value) ? Numbers.Short(value) : "none";
    }

    private string State(int entry) =>
        limits.IsFixed(entry) ? "held"
        : _last[entry] == _lower[entry] || _last[entry] == _upper[entry] ? "at its limit"
        : "";

    private string Name(int entry) => $"K({entry / _columns + 1},{entry % _columns + 1})";
}
