namespace ExpLqr.Cli;

/// <summary>
/// How a <c>tune</c> session ended: the name in its <c>done</c> line, what it tells the user, and its exit code.
/// </summary>
internal sealed record TuneEnding(string Reason, string? Message, int ExitCode = ExitCode.Done);
