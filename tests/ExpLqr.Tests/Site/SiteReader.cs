using System.Collections.Concurrent;
using PuppeteerSharp;

namespace ExpLqr.Tests;

/// <summary>
/// Opens the pages of a site in a browser, from their files or under a sub-path of a host. The browser is answered from
/// the folder, and every other request is refused and counted as a fault, as is every error on the console.
/// </summary>
internal sealed class SiteReader(IBrowser browser, string folder)
{
    public const string Hosted = "http://localhost/someone/course/";

    public static readonly WaitForFunctionOptions Patiently = new() { Timeout = 180_000, PollingInterval = 200 };

    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html",
        [".js"] = "text/javascript",
        [".css"] = "text/css",
        [".svg"] = "image/svg+xml",
    };

    public ConcurrentQueue<string> Faults { get; } = [];

    public string OnDisk => new Uri(folder + Path.DirectorySeparatorChar).AbsoluteUri;

    /// <summary>A phone has a touch screen and the dark theme, and a desk has a mouse and the light one.</summary>
    public async Task<IPage> OpenAsync(string root, string name, bool onPhone)
    {
        IPage page = await browser.NewPageAsync();
        await page.SetViewportAsync(
            new()
            {
                Width = onPhone ? 390 : 1300,
                Height = 900,
                HasTouch = onPhone,
            }
        );
        await page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = onPhone ? "dark" : "light" },
        ]);
        await page.SetRequestInterceptionAsync(true);
        page.Request += async (_, asked) => await AnswerAsync(asked.Request, name);
        page.PageError += (_, error) => Faults.Enqueue($"{name}: {error.Message}");
        page.Console += (_, logged) =>
        {
            if (logged.Message.Type == ConsoleType.Error)
            {
                Faults.Enqueue($"{name}: {logged.Message.Text}");
            }
        };
        await page.GoToAsync(root + name, Patiently.Timeout);
        return page;
    }

    /// <summary>The file that an address within the site names; null for any other address.</summary>
    public string FileOf(string address)
    {
        string root = new[] { Hosted, OnDisk }.FirstOrDefault(root =>
            address.StartsWith(root, StringComparison.Ordinal)
        );
        return root is null
            ? null
            : Path.Combine(
                folder,
                Uri.UnescapeDataString(address[root.Length..].Split('#', '?')[0]) is { Length: > 0 } name
                    ? name
                    : "index.html"
            );
    }

    private async Task AnswerAsync(IRequest request, string page)
    {
        string file = FileOf(request.Url);
        if (
            request.Url.StartsWith("data:", StringComparison.Ordinal)
            || (File.Exists(file) && !request.Url.StartsWith(Hosted, StringComparison.Ordinal))
        )
        {
            await request.ContinueAsync();
        }
        else if (File.Exists(file))
        {
            await request.RespondAsync(
                new()
                {
                    Status = System.Net.HttpStatusCode.OK,
                    ContentType = Types.GetValueOrDefault(Path.GetExtension(file), "application/octet-stream"),
                    BodyData = await File.ReadAllBytesAsync(file),
                }
            );
        }
        else
        {
            Faults.Enqueue($"{page} asks for {request.Url}");
            await request.AbortAsync();
        }
    }
}
