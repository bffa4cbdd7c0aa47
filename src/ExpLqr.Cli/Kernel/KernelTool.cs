using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>Installs and finds the one version of .NET Interactive that the agent is written for.</summary>
internal static class KernelTool
{
    public const string Version = "1.0.712001";

    /// <summary>Where <c>dotnet tool</c> looks for a folder's manifest.</summary>
    public static readonly string ManifestFile = Path.Combine(".config", "dotnet-tools.json");

    private const string Package = "microsoft.dotnet-interactive";
    private const string SourcesFile = "nuget.config";

    /// <summary>
    /// Holds a manifest that this tool has written. One that came in a downloaded archive bears the Mark of the Web on
    /// Windows, and <c>dotnet tool</c> refuses it.
    /// </summary>
    private static readonly string Folder = Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        ),
        "explqr",
        $"kernel-{Version}"
    );

    /// <summary>Remembers the package's folder in NuGet's cache, which takes seconds to find out.</summary>
    private static readonly string PlaceFile = Path.Combine(Folder, "place.txt");

    /// <summary>The text of the checkout's own tool manifest, which pins <see cref="Version"/>.</summary>
    public static string Manifest => Embedded.Text("dotnet-tools.json", typeof(KernelTool).Assembly);

    /// <summary>The kernel's main assembly, once <see cref="RestoreAsync"/> has run.</summary>
    public static string Assembly =>
        Path.Combine(Place, "tools", "net10.0", "any", "Microsoft.DotNet.Interactive.App.dll");

    private static string Place => File.ReadAllText(PlaceFile);

    /// <summary>Fetches the kernel unless it is already here, so that only the first run needs a network.</summary>
    /// <param name="offlinePackages">
    /// A folder that <see cref="CopyPackage"/> may have made. If so, the kernel comes from there.
    /// </param>
    /// <param name="cancel">Ends the installation.</param>
    public static async Task RestoreAsync(string offlinePackages, CancellationToken cancel)
    {
        if (File.Exists(PlaceFile) && File.Exists(Assembly))
        {
            return;
        }

        SharedFile.Update(Path.Combine(Folder, ManifestFile), Manifest);
        string offlineSources = Path.Combine(offlinePackages, SourcesFile);
        var (isInstalled, said) = await DotnetAsync(["tool", "run", "dotnet-interactive", "--", "--version"], cancel);
        if (!isInstalled)
        {
            Console.Error.WriteLine("Installing the pinned .NET Interactive kernel. This happens once.");
            string[] sources = File.Exists(offlineSources) ? ["--configfile", offlineSources] : [];
            (isInstalled, said) = await DotnetAsync(["tool", "restore", .. sources], cancel);
        }

        if (!isInstalled)
        {
            string remedy =
                !File.Exists(offlineSources) && await LacksOnlineSourceAsync(cancel)
                    ? "NuGet has no online package source. To give it the standard one, for the kernel alone, run "
                        + $"`dotnet new nugetconfig --output \"{Folder}\"`, and then try again."
                    : "That takes the .NET 10 SDK, and either a network or a course written by `explqr init "
                        + "--offline`.";
            throw new IOException($"The kernel could not be installed. {remedy}\n`dotnet tool restore` said:\n{said}");
        }

        SharedFile.Update(PlaceFile, Path.Combine(await NuGetCacheAsync(cancel), Package, Version));
        if (!File.Exists(Assembly))
        {
            throw new IOException(
                $"The kernel is not in NuGet's cache, at {Assembly}. Delete {Place} if it is there, and try again."
            );
        }
    }

    /// <summary>Makes a folder from which <see cref="RestoreAsync"/> can install the kernel with no network.</summary>
    public static void CopyPackage(string folder)
    {
        string name = $"{Package}.{Version}.nupkg";
        SharedFile.Update(Path.Combine(folder, name), File.ReadAllBytes(Path.Combine(Place, name)));
        SharedFile.Update(
            Path.Combine(folder, SourcesFile),
            """
            <configuration>
              <packageSources>
                <clear />
                <add key="course" value="." />
              </packageSources>
            </configuration>

            """
        );
    }

    private static async Task<bool> LacksOnlineSourceAsync(CancellationToken cancel)
    {
        // In every language, the line of a source that is enabled starts with E.
        var (isListed, sources) = await DotnetAsync(["nuget", "list", "source", "--format", "short"], cancel);
        return isListed && !Regex.IsMatch(sources, @"^E\w* https?://", RegexOptions.Multiline);
    }

    private static async Task<string> NuGetCacheAsync(CancellationToken cancel)
    {
        var (_, text) = await DotnetAsync(
            ["nuget", "locals", "global-packages", "--list", "--force-english-output"],
            cancel
        );
        return text.Split("global-packages: ") is [_, string rest]
            ? rest.Split('\n')[0].Trim()
            : throw new IOException($"`dotnet nuget locals` did not say where NuGet's cache is. It said:\n{text}");
    }

    private static Task<(bool Succeeded, string Text)> DotnetAsync(string[] arguments, CancellationToken cancel) =>
        ChildProcess.RunAsync(Dotnet.StartInfo(Folder, arguments), cancel);
}
