using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>
/// A saved race: JSON with a format name and a version. The names of the properties of the records here, and of
/// <see cref="Setting"/>, are part of that stored format, and so is the text of <see cref="Race.Rules"/>.
/// </summary>
internal static class RaceFile
{
    private const string Format = "explqr-race";
    private const int Version = 1;

    public static void Write(string path, Race race, Standing[] parts)
    {
        var contents = new Contents(Format, Version, race.Rules, Checkpoint.ToJson(parts.Select(Stored)));
        TextFile.Write(path, Checkpoint.ToJson(contents).GetRawText());

        static Entry Stored(Standing part) =>
            new(
                part.Plant!.Name,
                part.Entrant.Name,
                part.Entrant.Hue,
                part.Setting,
                part.Runs.Select(run => new Run(
                    run.Seed,
                    run.Queries,
                    run.UnstableQueries,
                    run.Error,
                    run.Curve.X,
                    run.Curve.Y,
                    run.Curve.Divergences
                )),
                part.Trials.Select(Stored)
            );
    }

    public static Standing[] Read(string path, Race race)
    {
        try
        {
            Contents contents = Checkpoint.FromJson<Contents>(JsonElement.Parse(File.ReadAllText(path)));
            Require.That(
                contents is { Format: Format, Version: Version },
                $"{path}: this is {contents.Format} {contents.Version}, and this release reads {Format} {Version}."
            );
            string[] rules = race.Rules;
            Require.That(
                rules.ToHashSet().SetEquals(contents.Rules),
                $"{path}: this is another race. Only the file has {Beyond(contents.Rules, rules)}, "
                    + $"and only this race has {Beyond(rules, contents.Rules)}."
            );
            return [.. Checkpoint.FromJson<Entry[]>(contents.Entries).Select(Restored)];
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{path}: this is damaged, or is no saved race.", error);
        }

        static string Beyond(string[] rules, string[] others) => $"[{string.Join("; ", rules.Except(others))}]";

        // Only a figure reads why a run ended and its iterations, and no figure is saved.
        Standing Restored(Entry entry) =>
            new(
                new Entrant(entry.Method, entry.Hue),
                race.Plants.Single(plant => plant.Name == entry.Plant),
                entry.Runs.Select(run => new ScoredRun(
                    entry.Setting,
                    default,
                    0,
                    run.Queries,
                    run.Error,
                    new(run.CurveQueries, run.CurveErrors) { Divergences = run.DivergedAfter }
                )
                {
                    Seed = run.Seed,
                    UnstableQueries = run.UnstableQueries,
                }),
                race.ErrorFloor
            )
            {
                Trials = [.. entry.Trials.Select(Restored)],
            };
    }

    private sealed record Contents(string Format, int Version, string[] Rules, JsonElement Entries);

    private sealed record Entry(
        string Plant,
        string Method,
        Hue? Hue,
        Setting Setting,
        IEnumerable<Run> Runs,
        IEnumerable<Entry> Trials
    );

    private sealed record Run(
        int Seed,
        long Queries,
        long? UnstableQueries,
        double Error,
        double[] CurveQueries,
        double[] CurveErrors,
        double[] DivergedAfter
    );
}
