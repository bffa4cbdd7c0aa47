using System.Globalization;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// Plays terms of downloads, resubmissions, corrected checks, typed marks and kills. Each piece of work has a number,
/// which is its written answer, so its executed copy shows which work a row stands for.
/// </summary>
public sealed class RandomTermTests : IDisposable
{
    private const int Steps = 20;

    private static readonly string[] Places = ["ana/01.ipynb", "ana/01 (2).ipynb", "=bö/01.ipynb", "01.ipynb"];

    private readonly Term term = new();
    private readonly Dictionary<string, int> handedIn = [];
    private Dictionary<(int Work, string Column), string> typed = [];
    private (byte[] Sheet, Dictionary<(int, string), string> Typed)? saved;
    private int works;

    public void Dispose() => term.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Every_typed_mark_stays_on_its_work_and_counts_in_its_sums(int seed)
    {
        var random = new Random(seed);
        term.Region = CultureInfo.GetCultureInfo(seed % 2 == 0 ? "de-DE" : "en-GB");
        int compared = 0;
        for (int step = 0; step < Steps; step++)
        {
            if (step == 0 || random.Next(3) == 0)
            {
                string place = Places[random.Next(Places.Length)];
                term.HandIn("in/" + place, Term.Check("01-a"), $"**Answer to 01-why** {handedIn[place] = ++works}");
            }

            bool wasKilled = !Download(random, step);
            var rows = WorkOfEachRow();
            Assert.Distinct(rows);
            Assert.All(typed, each =>
                Assert.Equal(each.Value, term.Column(each.Key.Column)[rows.IndexOf(each.Key.Work)])
            );
            compared += typed.Count;
            if (!wasKilled)
            {
                AssertUpToDate(rows, passes: step % 2 == 0);
            }

            if (rows.Count > 0)
            {
                Edit(random, rows);
            }
        }

        Assert.True(compared > Steps, $"Only {compared} typed marks were compared.");
    }

    /// <summary>The check changes its mind at every step. False if marking was killed.</summary>
    private bool Download(Random random, int step)
    {
        string zip = $"submissions ({step}).zip";
        Sample.Zip(
            term.At(zip),
            [.. handedIn.Keys.Select(place => (place, File.ReadAllBytes(term.At("in/" + place))))]
        );
        int writesLeft = random.Next(2) == 0 ? random.Next(4 * handedIn.Count) : int.MaxValue;
        term.BeforeWrite = () => new CancellationToken(writesLeft-- == 0).ThrowIfCancellationRequested();
        term.AfterRun = run =>
            run.Verdicts[run.Executed.Cells[0]] = [
                new("01-a", step % 2 == 0 ? ExerciseStatus.Passed : ExerciseStatus.Wrong, ""),
            ];
        try
        {
            term.Mark(random.Next(2) == 0 ? zip : "in");
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>Types a mark, sorts the rows, or saves a window that has been open since an earlier step.</summary>
    private void Edit(Random random, List<int> rows)
    {
        int row = random.Next(rows.Count);
        string[] lines = File.ReadAllLines(term.Sheet);
        switch (random.Next(8))
        {
            case 0:
                File.WriteAllLines(term.Sheet, [lines[0], .. lines.Skip(1).Reverse()]);
                break;
            case 1 when saved is { } earlier:
                File.WriteAllBytes(term.Sheet, earlier.Sheet);
                typed = new(earlier.Typed);
                break;
            case 2:
                saved = (File.ReadAllBytes(term.Sheet), new(typed));
                break;
            case 3 or 4 when !typed.ContainsKey((rows[row], "01-a")):
                string other = term.Column("01-a")[row] == Mark.Passed ? Mark.Wrong : Mark.Passed;
                term.Type(row, "01-a", typed[(rows[row], "01-a")] = other);
                break;
            default:
                term.Type(row, "01-why", typed[(rows[row], "01-why")] = $"{random.Next(10)}");
                break;
        }
    }

    private void AssertUpToDate(List<int> rows, bool passes)
    {
        var (marks, totals, latest) = (term.Column("01-a"), term.Column("total"), term.Column("latest"));
        var (files, messages) = (term.Column("file"), term.Column("message"));
        for (int row = 0; row < rows.Count; row++)
        {
            bool isCurrent = handedIn.ContainsValue(rows[row]);
            Assert.Equal(isCurrent ? "yes" : "no", latest[row]);
            Assert.Equal(files.Count(file => file == files[row]) > 1, messages[row].Contains("same path"));
            if (isCurrent && !typed.ContainsKey((rows[row], "01-a")))
            {
                Assert.Equal(passes ? Mark.Passed : Mark.Wrong, marks[row]);
            }

            double? written = CsvFile.Number(typed.GetValueOrDefault((rows[row], "01-why"), ""));
            Assert.Equal(written + (marks[row] == Mark.Passed ? 2.5 : 0), CsvFile.Number(totals[row]));
        }

        Assert.Empty(handedIn.Values.Except(rows));
    }

    private List<int> WorkOfEachRow() =>
        [
            .. from name in term.Column("filed as")
            let copy = NotebookFile.Load(term.At("out/" + name.TrimStart('\'')))
            select int.Parse(copy.Cells[1].Source.Split(' ')[^1], CultureInfo.InvariantCulture),
        ];
}
