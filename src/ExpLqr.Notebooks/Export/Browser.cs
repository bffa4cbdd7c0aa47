using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using PuppeteerSharp;
using static System.Environment;

namespace ExpLqr.Notebooks;

/// <summary>Finds and starts an installed Chrome, Edge or Chromium. It never downloads one.</summary>
internal static class Browser
{
    /// <summary>Names the browser to use; "none" uses none.</summary>
    public const string Variable = "EXPLQR_BROWSER";

    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
    ];

    /// <summary>Each candidate is asked once, however often the browser is looked for.</summary>
    private static readonly ConcurrentDictionary<string, bool> Answered = new();

    /// <summary>Why <see cref="Find"/> gives none.</summary>
    public static string Missing =>
        GetEnvironmentVariable(Variable) == "none"
            ? $"{Variable} is \"none\", which turns the browser off."
            : $"No Chrome, Edge or Chromium was found. Install one, or set {Variable} to its path.";

    public static string? Find() =>
        GetEnvironmentVariable(Variable) switch
        {
            null or "" => Candidates().FirstOrDefault(path => File.Exists(path) && Answered.GetOrAdd(path, Answers)),
            "none" => null,
            string path => File.Exists(path)
                ? path
                : throw new InvalidInputException($"{Variable} is \"{path}\", but there is no such file."),
        };

    /// <summary>
    /// A headless browser that is driven through a pipe, so that it opens no port and ends with this process.
    /// </summary>
    public static async Task<IBrowser> LaunchAsync()
    {
        string path = Find() ?? throw new BrowserException(Missing);
        if (!Answered.GetOrAdd(path, Answers))
        {
            throw new BrowserException($"The browser {path} did not start: it fails when asked for its --version.");
        }

        try
        {
            // On Linux the sandbox cannot start as root or in most containers. The pages are our own, and load nothing.
            return await Puppeteer.LaunchAsync(
                new()
                {
                    ExecutablePath = path,
                    Headless = true,
                    Pipe = true,
                    Timeout = 120_000,
                    Args = OperatingSystem.IsLinux()
                        ? ["--no-sandbox", "--disable-gpu", "--font-render-hinting=none"]
                        : [],
                }
            );
        }
        catch (Exception error)
            when (error is PuppeteerException or ProcessException or Win32Exception or TimeoutException)
        {
            throw new BrowserException($"The browser {path} did not start: {error.Message.Trim()}", error);
        }
    }

    /// <summary>
    /// Weeds out a program that is there but cannot run, such as Ubuntu's stub for a missing snap. The pipe would wait
    /// minutes for it. On Windows the question would open a window, so there it is not asked.
    /// </summary>
    private static bool Answers(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        try
        {
            using var probe = Process.Start(
                new ProcessStartInfo(path, "--version") { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            if (!probe.WaitForExit(TimeSpan.FromSeconds(60)))
            {
                probe.Kill(entireProcessTree: true);
                return false;
            }

            return probe.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static IEnumerable<string> Candidates()
    {
        if (OperatingSystem.IsWindows())
        {
            string[] programs =
            [
                @"Google\Chrome\Application\chrome.exe",
                @"Microsoft\Edge\Application\msedge.exe",
                @"Chromium\Application\chrome.exe",
            ];
            SpecialFolder[] places =
            [
                SpecialFolder.ProgramFiles,
                SpecialFolder.ProgramFilesX86,
                SpecialFolder.LocalApplicationData,
            ];
            return from program in programs from place in places select Path.Combine(GetFolderPath(place), program);
        }

        string[] onMac = OperatingSystem.IsMacOS() ? ["Google Chrome", "Microsoft Edge", "Chromium"] : [];
        var applications =
            from name in onMac
            from home in new[] { "", GetFolderPath(SpecialFolder.UserProfile) }
            select $"{home}/Applications/{name}.app/Contents/MacOS/{name}";
        string[] path = GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            ?? [];
        return applications.Concat(from command in Commands from folder in path select Path.Combine(folder, command));
    }
}

/// <summary>No browser was found, or it would not start.</summary>
internal sealed class BrowserException(string message, Exception? innerException = null)
    : IOException(message, innerException);
