namespace ExpLqr;

/// <summary>
/// A method that a checkpoint can hold. <see cref="StoredMethods"/> makes it again from its settings.
/// </summary>
internal interface IStorable
{
    /// <summary>The method's name in checkpoints and on the command line.</summary>
    string Id { get; }

    /// <summary>What the constructor was given besides the gain, as a record that JSON can hold.</summary>
    object Settings { get; }

    /// <summary>Whatever the method has learned besides its gain, as a record that JSON can hold.</summary>
    object SaveState();

    void RestoreState(JsonElement state);
}
