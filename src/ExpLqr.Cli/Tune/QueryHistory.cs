namespace ExpLqr.Cli;

/// <summary>
/// What the report draws. A long run is thinned, so that memory and the page stay small; the counts stay exact.
/// </summary>
internal sealed class QueryHistory
{
    /// <summary>About two stretches for each pixel of a chart's width.</summary>
    private const int MostStretches = 1500;

    /// <summary>
    /// The entries of a large gain share this many stretches, at about 100 bytes each, but each gets a few.
    /// </summary>
    private const int StretchesOfAllEntries = 1_000_000,
        LeastStretches = 16;

    /// <summary>Enough costs for a period of the exact dither on a gain of 500 entries.</summary>
    private const int MostLatestCosts = 1000;

    private readonly Queue<double> _latestCosts = [];

    private readonly double[] _initialGain;

    public QueryHistory(double[] initialGain)
    {
        _initialGain = initialGain;
        int entries = initialGain.Length;
        int stretches = Math.Clamp(StretchesOfAllEntries / entries, LeastStretches, MostStretches);
        Entries =
        [
            .. Enumerable.Range(0, entries).Select(_ => new Entry(new(stretches), new(stretches), new(stretches))),
        ];
    }

    /// <summary>
    /// The finite costs of K0, of the gain that the learner held at the time, and of all other gains.
    /// </summary>
    public Envelope OfStart { get; } = new(MostStretches);

    public Envelope OfLearned { get; } = new(MostStretches);

    public Envelope OfProbes { get; } = new(MostStretches);

    /// <summary>The gain of the last point of <see cref="OfLearned"/>.</summary>
    public double[] LastLearnedThatRan { get; private set; } = [];

    public Envelope BlownUp { get; } = new(MostStretches);

    public Envelope Lost { get; } = new(MostStretches);

    /// <summary>The horizon of each query, if the queries name one.</summary>
    public Envelope Horizons { get; } = new(MostStretches);

    /// <summary>The gain's entries, row by row.</summary>
    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>The latest finite costs, with none left out.</summary>
    public IReadOnlyCollection<double> LatestCosts => _latestCosts;

    public long Count { get; private set; }

    public bool IsThinned => Entries[0].Learned.IsThinned;

    public void Add(QueryRecord row)
    {
        Count++;
        if (double.IsFinite(row.Cost))
        {
            bool isStart = row.Asked.SequenceEqual(_initialGain);
            bool isLearned = !isStart && row.Asked.SequenceEqual(row.Learned);
            Envelope ofOthers = isLearned ? OfLearned : OfProbes;
            (isStart ? OfStart : ofOthers).Add(row.Query, row.Cost);
            LastLearnedThatRan = isLearned ? row.Asked : LastLearnedThatRan;
            _latestCosts.Enqueue(row.Cost);
            if (_latestCosts.Count > MostLatestCosts)
            {
                _latestCosts.Dequeue();
            }
        }
        else
        {
            (double.IsNaN(row.Cost) ? Lost : BlownUp).Add(row.Query, 0);
        }

        if (row.Horizon is int horizon)
        {
            Horizons.Add(row.Query, horizon);
        }

        foreach ((int index, Entry entry) in Entries.Index())
        {
            (double.IsInfinity(row.Cost) ? entry.BlownUp : entry.Asked).Add(row.Query, row.Asked[index]);
            entry.Learned.Add(row.Query, row.Learned[index]);
        }
    }

    /// <summary>
    /// One entry's values: in the queries that did not blow up, in those that did, and in the learner's own gain.
    /// </summary>
    internal sealed record Entry(Envelope Asked, Envelope BlownUp, Envelope Learned);
}
