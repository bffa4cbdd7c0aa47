namespace ExpLqr.Cli;

/// <summary>
/// The Polyglot Notebooks extension looks for a tool manifest of its own in .config/, and makes one if there is none.
/// SDK 10 puts that one elsewhere, so the extension fails at its second launch. Supplying the manifest prevents that,
/// and saves a download.
/// </summary>
internal static class PolyglotStorage
{
    private const string Extension = "ms-dotnettools.dotnet-interactive-vscode";

    /// <summary>
    /// Writes the kernel's manifest for each VS Code of this user that has none, and returns the new files.
    /// </summary>
    public static IReadOnlyList<string> Pin(UserFolders user)
    {
        var missing = user
            .VsCodeEditors.Concat(user.VsCodeServers)
            .Where(Directory.Exists)
            .Select(data => Path.Combine(data, "User", "globalStorage", Extension, KernelTool.ManifestFile))
            .Where(manifest => !File.Exists(manifest))
            .ToList();
        missing.ForEach(manifest => SharedFile.Update(manifest, KernelTool.Manifest));
        return missing;
    }
}
