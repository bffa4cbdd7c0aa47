namespace ExpLqr.Notebooks;

/// <summary>What a kernel can tell of the program that started it.</summary>
internal static class FrontEnd
{
    private const string Jupyter = "jupyter";

    /// <summary>Whether the kernel runs in its own Jupyter mode, as .NET Interactive's kernelspec starts it.</summary>
    public static bool IsStockJupyter => Environment.GetCommandLineArgs() is [_, Jupyter, ..];

    /// <summary>
    /// VS Code sets this variable for its extensions, and clears it in its terminals, where JupyterLab may be started.
    /// </summary>
    public static bool IsVsCodeJupyter =>
        IsJupyter
        && Environment
            .GetEnvironmentVariable("VSCODE_ESM_ENTRYPOINT")
            ?.EndsWith("extensionHostProcess", StringComparison.Ordinal) == true;

    /// <summary>
    /// The tool's Jupyter front also gives this word, as its name. The Polyglot extension and <c>explqr notebooks</c>
    /// do not.
    /// </summary>
    private static bool IsJupyter => Environment.GetCommandLineArgs().Contains(Jupyter);
}
