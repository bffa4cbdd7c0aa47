using System.Diagnostics.CodeAnalysis;

namespace ExpLqr;

/// <summary>
/// The base of a learner of your own. Write <see cref="OnAsk"/> and <see cref="OnTell"/>, and call <see cref="MoveTo"/>
/// for each update; <see cref="GainIterator.Run"/>, the history, the tables and the charts come with it. It cannot be
/// saved in a checkpoint.
/// </summary>
public abstract class CustomIterator : GainIterator
{
    /// <summary>
    /// Without a limit, a learner that forgets to call <see cref="MoveTo"/> would keep its run going for ever.
    /// </summary>
    private const long MaxCostsPerIteration = 1_000_000;

    private long _costsSinceMove;

    /// <summary>Creates the learner.</summary>
    /// <param name="initialGain">K0, where <see cref="GainIterator.Gain"/> starts.</param>
    /// <param name="name">The method's name in charts; by default that of the class.</param>
    /// <param name="stopsByItself">
    /// Whether it calls <see cref="Stop"/> in the end, so that a run needs no number of iterations.
    /// </param>
    [SuppressMessage(
        "ApiDesign",
        "RS0022",
        Justification = "GainIterator has no protected members for a subclass of this one to reach."
    )]
    protected CustomIterator(Matrix<double> initialGain, string? name = null, bool stopsByItself = false)
        : base(initialGain, name, stopsByItself) { }

    /// <summary>
    /// The state from which to run the experiment that <see cref="GainIterator.Ask"/> gives, or null for a whole query.
    /// </summary>
    /// <exception cref="InvalidOperationException">The iterator has stopped.</exception>
    public Vector<double>? AskInitialState()
    {
        Pending();
        return Start is null ? null : CreateVector.DenseOfArray(Start);
    }

    /// <summary>The gain to measure next (u = +Kx). It is called once for each cost.</summary>
    protected abstract Matrix<double> OnAsk();

    /// <summary>
    /// Called after each <see cref="OnAsk"/>. Return a state to ask for one experiment from it, or null, as by default,
    /// for a whole query.
    /// </summary>
    protected virtual Vector<double>? OnAskInitialState() => null;

    /// <summary>
    /// Learns from the cost of what was asked. It is infinite if the experiment blew up, and NaN if it was lost.
    /// </summary>
    protected abstract void OnTell(double cost);

    /// <summary>
    /// Makes a gain the learned one, and counts an iteration. A gain that is not finite ends the run as diverged.
    /// </summary>
    protected void MoveTo(Matrix<double> gain)
    {
        RequireShape(gain, "The gain given to MoveTo");
        if (!gain.IsFinite())
        {
            Stop(ExpLqr.StopReason.Diverged, RunResult.NotFiniteAfter(Iterations));
            return;
        }

        Gain = gain;
        _costsSinceMove = 0;
        Iterations++;
    }

    /// <summary>Ends the learning for good.</summary>
    /// <param name="reason">
    /// Why. A property has the same name as the type, so write it in full: <c>ExpLqr.StopReason.Converged</c>.
    /// </param>
    /// <param name="message">The reason in a sentence.</param>
    protected new void Stop(StopReason reason, string message) => base.Stop(reason, message);

    private protected sealed override double[] Propose()
    {
        Matrix<double> gain = OnAsk();
        RequireShape(gain, "The gain from OnAsk");
        Start = OnAskInitialState() is { } state
            ? Require.State(state, States, "The state from OnAskInitialState").ToArray()
            : null;
        return gain.ToRowMajorArray();
    }

    private protected sealed override void Accept(double cost)
    {
        _costsSinceMove++;
        if (StopReason is null)
        {
            OnTell(cost);
        }

        if (StopReason is null && _costsSinceMove >= MaxCostsPerIteration)
        {
            Stop(
                ExpLqr.StopReason.Stalled,
                Invariant($"{Label} took {MaxCostsPerIteration:N0} costs without an update. ")
                    + "Call MoveTo in OnTell to make one."
            );
        }
    }

    private void RequireShape(Matrix<double> gain, string name) =>
        Require.Shape(gain, Inputs, K.Length / Inputs, name, "the shape of the initial gain");
}
