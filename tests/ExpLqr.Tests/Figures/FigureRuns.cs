using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

/// <summary>
/// Short runs of <c>explqr figures</c> into the folders of one temporary folder, and readers of what they write.
/// </summary>
internal sealed class FigureRuns : IDisposable
{
    public static string[] Plots { get; } =
    [
        "cost-error",
        "spectral-radius",
        "trajectories",
        "theorem",
        "second-dither",
        "ensemble",
        "fewer-experiments",
        "random-dither",
        "tracking",
    ];

    public static string[] Diagrams { get; } = ["idea", "algorithm", "cascade"];

    public TempFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    /// <summary>The command line, with small sizes wherever <paramref name="more"/> gives none.</summary>
    public string[] Arguments(string name, params string[] more)
    {
        string[][] sizes =
        [
            ["--iterations", "1000"],
            ["--draws", "2"],
            ["--seeds", "2"],
            ["--budget", "200"],
        ];
        return
        [
            "figures",
            "--out",
            Folder.At(name),
            .. sizes.Where(size => !more.Contains(size[0])).SelectMany(size => size),
            .. more,
        ];
    }

    public ProcessStartInfo WithoutBrowser(string name, params string[] more)
    {
        var start = Tool.StartInfo(Arguments(name, more));
        start.Environment[Browser.Variable] = "none";
        return start;
    }

    public Task<Outcome> Try(string name, params string[] more) => Tool.Run(WithoutBrowser(name, more));

    /// <summary>A run that must succeed.</summary>
    public async Task<Outcome> Make(string name, params string[] more)
    {
        var outcome = await Try(name, more);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    public string Text(string name, string file) => File.ReadAllText(Folder.At(name, file));

    /// <summary>Those that are not hidden.</summary>
    public string[] Files(string name) =>
        [
            .. Directory
                .GetFiles(Folder.At(name))
                .Select(Path.GetFileName)
                .Where(file => file[0] != '.')
                .Order(StringComparer.Ordinal),
        ];

    public JsonNode Manifest(string name) => JsonNode.Parse(Text(name, "manifest.json"));

    public List<Dictionary<string, double>> Csv(string name, string plot)
    {
        string[][] rows = [.. File.ReadLines(Folder.At(name, plot + ".csv")).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row.Select(Number)).ToDictionary())];

        static double Number(string cell) =>
            double.Parse(cell.Replace("inf", "Infinity"), CultureInfo.InvariantCulture);
    }
}
