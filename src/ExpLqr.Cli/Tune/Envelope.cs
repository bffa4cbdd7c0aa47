namespace ExpLqr.Cli;

/// <summary>
/// A series by query, thinned for a chart. It keeps its two ends, and the lowest and the highest point of each stretch.
/// Keeping every k-th point instead would lock onto the period of a dither, and draw one of its phases.
/// </summary>
/// <param name="mostStretches">Beyond this many stretches, neighbours are merged.</param>
internal sealed class Envelope(int mostStretches)
{
    private List<Stretch> _stretches = [];
    private long _stretchLength = 1;
    private Point _first;
    private Point _latest;

    /// <summary>The points added, thinned out or not.</summary>
    public long Count { get; private set; }

    /// <summary>Whether a point has been left out. A stretch of two keeps both.</summary>
    public bool IsThinned => _stretchLength > 2;

    /// <summary>The points kept, in the order of their queries.</summary>
    public Point[] Points =>
        Count == 0
            ? []
            :
            [
                .. _stretches
                    .SelectMany(stretch => new[] { stretch.Low, stretch.High })
                    .Append(_first)
                    .Append(_latest)
                    .Distinct()
                    .OrderBy(point => point.Query),
            ];

    public void Add(long query, double value)
    {
        _latest = new(query, value);
        _first = Count == 0 ? _latest : _first;
        var single = new Stretch(_latest, _latest);
        if (Count++ % _stretchLength == 0)
        {
            _stretches.Add(single);
        }
        else
        {
            _stretches[^1] = _stretches[^1].Joined(single);
        }

        if (_stretches.Count > mostStretches)
        {
            _stretches = [.. _stretches.Chunk(2).Select(pair => pair[0].Joined(pair[^1]))];
            _stretchLength *= 2;
        }
    }

    internal readonly record struct Point(long Query, double Value);

    private readonly record struct Stretch(Point Low, Point High)
    {
        public Stretch Joined(Stretch later) =>
            new(later.Low.Value < Low.Value ? later.Low : Low, later.High.Value >= High.Value ? later.High : High);
    }
}
