namespace ExpLqr.Notebooks;

/// <summary>A problem kept as one matrix to a file. Names match in any letter case.</summary>
internal sealed class ProblemFolder(string folder, ReadLog log)
{
    private const string SettingsFile = "settings.json";

    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt"];
    private static readonly string[] OtherEndings = [".npy", ".npz", ".mat", ".xlsx", ".m", ".json"];

    private readonly string[] _files = TextFile.Naming(folder, () =>
        Directory.GetFiles(folder).Order(StringComparer.Ordinal).ToArray()
    );

    public Contents Read()
    {
        if ((Find("dt", TableEndings) ?? Find("horizon", TableEndings)) is { } setting)
        {
            throw new InvalidInputException(
                $"{setting}: Settings belong in {SettingsFile}, "
                    + "as in {\"continuous\": true, \"dt\": 0.05, \"horizon\": 100}."
            );
        }

        List<Variable> variables = [.. Contents.MatrixNames.Select(Member).OfType<Variable>()];
        bool hasPlant = variables.Exists(variable => variable.Name is "A" or "B");
        string? motorTable = hasPlant ? null : Find("parameters", TableEndings);
        if (motorTable is not null)
        {
            ContinuousPlant motor = TextFile.Parse(motorTable, log, text => MotorTable.Read(text).Model());
            variables.AddRange(new("A", () => motor.A), new("B", () => motor.B));
        }

        return new(variables)
        {
            IsProblem = true,
            Settings = () => motorTable is null ? Settings() : Settings().ForMotor(),
            Extension = ".csv",
            Advice =
                "A problem folder has a file for each matrix, such as A.csv, B.npy, Q.mat or R.xlsx. "
                + "To open one file, give its own path.",
        };
    }

    private ProblemSettings Settings()
    {
        ProblemSettings settings = Find("settings", [".json"]) is { } path
            ? TextFile.Parse(path, log, text => ProblemSettings.Read(JsonText.Members(text)))
            : new();
        return settings.Ts is null && Member("Ts") is { } ts
            ? settings with
            {
                Ts = ProblemPart.Of(ts, folder, log).Shaped(1, 1, "the sample time")[0, 0],
            }
            : settings;
    }

    /// <summary>
    /// A table counts before a file of another format, which is often what the table was exported from.
    /// </summary>
    private Variable? Member(string name)
    {
        string[] tables = Matches(name, TableEndings);
        string[] others = Matches(name, OtherEndings);
        string[] files = tables.Length > 0 ? tables : others;
        if (files is not [string path, ..])
        {
            return null;
        }

        // A member that an option replaces is still a part of the problem, and is kept from being written over.
        log.Opened(path);
        return new(name, () => Open().Read()) { Place = path, Candidates = () => Open().Candidates() };

        Variable Open()
        {
            foreach (string other in others.Except(files))
            {
                log.NotesOn(other)($"This is ignored, since {Path.GetFileName(path)} is there too.");
            }

            return FileFormats
                .Open(Only(files)!, log)
                .One(name == "K0" ? MatrixFile.GainNames : [name], log.NotesOn(path));
        }
    }

    private string[] Matches(string name, string[] endings) =>
        Array.FindAll(_files, file =>
            endings.Any(ending => Path.GetFileName(file).Equals(name + ending, StringComparison.OrdinalIgnoreCase))
        );

    private string? Find(string name, string[] endings) => TextFile.Naming(folder, () => Only(Matches(name, endings)));

    private static string? Only(string[] files)
    {
        Require.That(
            files.Length < 2,
            $"{string.Join(" and ", files.Select(Path.GetFileName))} are here for the same part. Keep one."
        );
        return files.FirstOrDefault();
    }
}
