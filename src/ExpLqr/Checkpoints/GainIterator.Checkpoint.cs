namespace ExpLqr;

// What a checkpoint holds of every iterator.
public abstract partial class GainIterator
{
    private IStorable Storable =>
        this as IStorable
        ?? throw new NotSupportedException(
            $"{Label} cannot be saved: checkpoints hold only the library's own methods."
        );

    /// <summary>
    /// Resumes an iterator that <see cref="Save"/> stored. It goes on exactly as the saved one would have.
    /// </summary>
    /// <exception cref="InvalidInputException">The file is missing, damaged, or from a later release.</exception>
    public static GainIterator Load(string path) => Checkpoint.Read(path);

    /// <summary>Stores the whole state in a checkpoint. A crash leaves either the old file or the new one.</summary>
    /// <exception cref="NotSupportedException">It is a <see cref="CustomIterator"/>.</exception>
    public void Save(string path) => Checkpoint.Write(path, ToBody());

    internal Checkpoint.Body ToBody() =>
        new(
            Storable.Id,
            InitialGain,
            Checkpoint.ToJson(Storable.Settings),
            Gain.ToRowArrays(),
            Iterations,
            Answers,
            _lastCost,
            StopReason,
            Message,
            Checkpoint.ToJson(Storable.SaveState()),
            Asked: _pending is not null,
            BlowUps,
            Lost,
            States
        );

    /// <summary>Puts a newly constructed iterator in a stored state.</summary>
    internal GainIterator Restore(Checkpoint.Body stored)
    {
        Checkpoint.Fill(K, [.. stored.Gain.SelectMany(row => row)]);
        States = stored.States ?? States;
        CountAnswers(stored.Answers);
        (Iterations, _lastCost) = (stored.Iterations, stored.LastCost);
        (StopReason, Message, BlowUps, Lost) = (stored.StopReason, stored.Message, stored.BlowUps, stored.Lost);
        Storable.RestoreState(stored.State);
        _pending = stored.Asked ? Pending() : null;
        return this;
    }
}
