namespace ExpLqr.Cli;

/// <summary>
/// A file that is written when the work is done. Its place was checked at the start, so a failure now is not bad input.
/// </summary>
internal static class ResultFile
{
    /// <summary>Writes the file of an option, or says why it could not and returns false.</summary>
    public static bool TryWrite(string option, Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            Terminal.Note($"The file of {option} was not written. {error.Message}");
            return false;
        }
    }
}
