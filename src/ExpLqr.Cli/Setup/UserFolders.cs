namespace ExpLqr.Cli;

/// <summary>Where Jupyter and VS Code keep a user's files on each system.</summary>
/// <param name="system">"windows", "macos", or null for any other, such as Linux.</param>
/// <param name="home">The user's folder.</param>
/// <param name="environment">Gives the value of a variable.</param>
internal sealed class UserFolders(string? system, string home, Func<string, string?> environment)
{
    public static UserFolders Current { get; } =
        new(
            Array.Find(["windows", "macos"], OperatingSystem.IsOSPlatform),
            Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            Environment.GetEnvironmentVariable
        );

    public string JupyterData =>
        Variable("JUPYTER_DATA_DIR")
        ?? system switch
        {
            "windows" => Path.Combine(Settings, "jupyter"),
            "macos" => Path.Combine(home, "Library", "Jupyter"),
            _ => Path.Combine(LinuxData, "jupyter"),
        };

    /// <summary>
    /// The editions of VS Code that keep their user's settings on this machine. The usual one is first.
    /// </summary>
    public IReadOnlyList<string> VsCodeEditors =>
        [
            Path.Combine(Settings, "Code"),
            Path.Combine(Settings, "Code - Insiders"),
            Path.Combine(Settings, "VSCodium"),
            Path.Combine(LinuxData, "code-server"),
        ];

    /// <summary>
    /// The servers of a dev container (or WSL, or SSH) and of Codespaces, whose user's settings are on another machine.
    /// </summary>
    public IReadOnlyList<string> VsCodeServers =>
        [Path.Combine(home, ".vscode-server", "data"), Path.Combine(home, ".vscode-remote", "data")];

    private string LinuxData => Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share");

    private string Settings =>
        system switch
        {
            "windows" => Variable("APPDATA") ?? Path.Combine(home, "AppData", "Roaming"),
            "macos" => Path.Combine(home, "Library", "Application Support"),
            _ => Variable("XDG_CONFIG_HOME") ?? Path.Combine(home, ".config"),
        };

    private string? Variable(string name) => environment(name) is { Length: > 0 } value ? value : null;
}
