namespace ExpLqr.Cli;

internal enum FailureKind
{
    /// <summary>The cell did not compile, or it threw. The kernel lives on.</summary>
    Error,
    Timeout,
    Crash,
}

internal sealed record CellFailure(FailureKind Kind, string Message)
{
    /// <summary>Whether the compiler knows no such variable, or no such type.</summary>
    public bool LacksAName =>
        Message.Contains("error CS0103", StringComparison.Ordinal)
        || Message.Contains("error CS0246", StringComparison.Ordinal);

    /// <summary>The message without its stack frames.</summary>
    public string[] Summary =>
        [
            .. Message
                .ReplaceLineEndings("\n")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => !line.StartsWith("   at ", StringComparison.Ordinal))
                .Where(line => !line.TrimStart().StartsWith("--- End of", StringComparison.Ordinal)),
        ];
}
