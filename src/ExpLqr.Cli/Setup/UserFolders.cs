using System.Runtime.InteropServices;

namespace ExpLqr.Cli;

/// <summary>Where Jupyter and VS Code keep a user's files on each system.</summary>
internal sealed class UserFolders(OSPlatform system, string home, Func<string, string?> environment)
{
    public static UserFolders Current { get; } =
        new(
            OperatingSystem.IsWindows() ? OSPlatform.Windows
                : OperatingSystem.IsMacOS() ? OSPlatform.OSX
                : OSPlatform.Linux,
            Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            Environment.GetEnvironmentVariable
        );

    public string JupyterData =>
        Variable("JUPYTER_DATA_DIR")
        ?? (
            system == OSPlatform.Windows ? Path.Combine(Settings, "jupyter")
            : system == OSPlatform.OSX ? Path.Combine(home, "Library", "Jupyter")
            : Path.Combine(LinuxData, "jupyter")
        );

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
        system == OSPlatform.Windows ? Variable("APPDATA") ?? Path.Combine(home, "AppData", "Roaming")
        : system == OSPlatform.OSX ? Path.Combine(home, "Library", "Application Support")
        : Variable("XDG_CONFIG_HOME") ?? Path.Combine(home, ".config");

    private string? Variable(string name) => environment(name) is { Length: > 0 } value ? value : null;
}
