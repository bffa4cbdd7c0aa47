namespace ExpLqr.Notebooks;

/// <summary>A problem kept as one matrix to a file. Names match in any letter case.</summary>
internal sealed class ProblemFolder(string folder, ReadLog log)
{
    private const string SettingsFile = "settings.json";

    private static readonly string[] Members = ["A", "B", "Q", "R", "K0", "C", "D", "N", "S"];
    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt"];
    private static readonly string[] OtherEndings = [".npy", ".npz", ".mat", ".xlsx", ".m", ".json"];

    private readonly string[] _files = TextFile.Naming(folder, () =>
        Directory.GetFiles(folder).Order(StringComparer.Ordinal).ToArray()
    );
    private readonly TableReader _tables = new();

    public Contents Read()
    {
        if ((Find("dt", TableEndings) ?? Find("horizon", TableEndings)) is { } setting)
        {
            throw new InvalidInputException(
                $"{setting}: Settings belong in {SettingsFile}, as in {{\"continuous\": true, \"dt\": 0.05, \"horizon\": 100}}."
            );
        }

        List<Variable> variables = [.. Members.Select(Member).OfType<Variable>()];
        string? motorTable =
            (Find("A", TableEndings) ?? Find("B", TableEndings)) is null && variables.Count(IsPlant) < 2
                ? Find("parameters", TableEndings)
                : null;
        if (motorTable is not null)
        {
            ContinuousPlant motor = TextFile.Parse(motorTable, log, text => MotorTable.Read(text).Model());
            variables =
            [
                new("A", _ => motor.A),
                new("B", _ => motor.B),
                .. variables.Where(variable => !IsPlant(variable)),
            ];
        }

        return new(variables)
        {
            IsProblem = true,
            Settings = () => motorTable is null ? Settings() : Settings().ForMotor(),
            Spelled = name => name + TableEndings[0],
            Advice =
                "A problem folder has a file for each matrix, such as A.csv, B.npy, Q.mat or R.xlsx. To open one file, give its own path.",
        };

        static bool IsPlant(Variable variable) => variable.Name is "A" or "B";
    }

    private ProblemSettings Settings()
    {
        ProblemSettings settings = Find("settings", [".json"]) is { } path
            ? TextFile.Parse(path, log, text => ProblemSettings.Read(JsonText.Parse(text)))
            : new();
        return settings.Ts is not null || Member("Ts") is not { } member
            ? settings
            : TextFile.Naming(member.Path!, () =>
            {
                Matrix<double> ts = member.Read(new Expected.Weight(1));
                Require.Shape(ts, 1, 1, "Ts", "the sample time");
                return settings with { Ts = ts[0, 0] };
            });
    }

    /// <summary>
    /// A table counts before a file of another format, which is often what the table was exported from.
    /// </summary>
    private Variable? Member(string name)
    {
        string? table = name is "C" or "D" ? Matches(name, TableEndings).FirstOrDefault() : Find(name, TableEndings);
        string? other = Matches(name, OtherEndings).FirstOrDefault();
        if ((table ?? other) is not { } path)
        {
            return null;
        }

        // A member that an option replaces is still a part of the problem, and is kept from being written over.
        log.Opened(path);
        return new(name, Matrix) { Path = path };

        Matrix<double> Matrix(Expected shape)
        {
            if (table is null)
            {
                _ = Find(name, OtherEndings);
            }
            else if (other is not null)
            {
                log.NotesOn(other)($"This is ignored, since {Path.GetFileName(table)} is there too.");
            }

            string[] names = name == "K0" ? MatrixFile.GainNames : [name];
            return FileFormats.Open(path, log, _tables).One(names, log.NotesOn(path)).Read(shape);
        }
    }

    private string[] Matches(string name, string[] endings) =>
        Array.FindAll(_files, file =>
            endings.Any(ending => Path.GetFileName(file).Equals(name + ending, StringComparison.OrdinalIgnoreCase))
        );

    private string? Find(string name, string[] endings) =>
        Matches(name, endings) switch
        {
            [] => null,
            [string only] => only,
            string[] several => throw new InvalidInputException(
                $"{folder}: Both {Path.GetFileName(several[0])} and {Path.GetFileName(several[1])} are here. Keep one."
            ),
        };
}
