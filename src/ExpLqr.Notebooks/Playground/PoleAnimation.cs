namespace ExpLqr.Notebooks;

/// <summary>
/// Recorded runs of a cart that balances a pole, played side by side on one clock. A notebook shows it when it is the
/// last value of a cell. A run whose pole passes the horizontal, or that ends before the others, is labelled so.
/// </summary>
public sealed class PoleAnimation : IHtmlView
{
    /// <summary>Keeps a notebook small, and stops a sequence that never ends.</summary>
    private const int MaxSamples = 20_000;

    private readonly double _sampleTime;
    private readonly object[] _runs;

    /// <summary>Creates the animation.</summary>
    /// <param name="sampleTime">The seconds from one state to the next.</param>
    /// <param name="runs">
    /// Each has a name, and states of four entries: position (m), speed, angle from upright towards positive position
    /// (rad), and its rate.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// There is no run, or a run has no states, over 20,000, or one of another size.
    /// </exception>
    public PoleAnimation(double sampleTime, params (string Name, IEnumerable<Vector<double>> States)[] runs)
    {
        Require.That(runs.Length > 0, "The animation needs at least one run.");
        _sampleTime = Require.Positive(sampleTime, "sample time");
        _runs = [.. runs.Select(run => Record(run.Name, run.States))];
    }

    /// <summary>The pole's length in metres, 0.5 by default.</summary>
    public double PoleLength
    {
        get;
        init => field = Require.Positive(value, "pole's length");
    } = 0.5;

    string IHtmlView.ToHtml() =>
        Widget.Html(
            "pole",
            new
            {
                SampleTime = _sampleTime,
                PoleLength,
                Runs = _runs,
            }
        );

    /// <summary>What the script is sent of one run.</summary>
    private static object Record(string name, IEnumerable<Vector<double>> states)
    {
        // Copied one by one, since a simulator may hand out the same vector each time.
        double[][] all = [.. states.Take(MaxSamples + 1).Select(state => state.ToArray())];
        Require.That(
            all.Length <= MaxSamples,
            $"The run \"{name}\" has over {Numbers.Count(MaxSamples)} states. Take fewer."
        );
        Require.That(
            all.All(state => state.Length == 4),
            $"Each state of the run \"{name}\" must have four entries: position, speed, angle and its rate."
        );
        double[][] finite = [.. all.TakeWhile(state => state.All(double.IsFinite))];
        Require.That(finite.Length > 0, $"The run \"{name}\" must start with a state of finite numbers.");
        return new
        {
            name,
            Positions = finite.Select(state => state[0]),
            Angles = finite.Select(state => state[2]),
            Overflowed = finite.Length < all.Length,
        };
    }
}
