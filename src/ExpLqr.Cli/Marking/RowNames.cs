namespace ExpLqr.Cli;

/// <summary>
/// Names each hand-in's row and executed copy, so that a resubmission finds its row and no learner takes another's.
/// </summary>
/// <param name="folder">The folder of the sheet and the executed copies.</param>
/// <param name="table">The sheet, as it was before this run.</param>
/// <param name="recorded">Its record, likewise.</param>
internal sealed class RowNames(string folder, CsvFile table, IReadOnlyList<RecordedRow> recorded)
{
    // Case is ignored on every system, since the folder may be copied to one that ignores it.
    private readonly HashSet<string> copiesOfThisRun = new(StringComparer.OrdinalIgnoreCase);

    public static bool IsNamed(CsvFile table, List<string> cells, string name) =>
        Spelling(table.Get(cells, Heading.File)) == Spelling(name);

    /// <summary>
    /// The name that the file had before; or else its path below the folder given, with more of its path until it is
    /// free.
    /// </summary>
    public string Of(HandIn handIn, NotebookFile? notebook, IReadOnlyList<Assignment> matches, bool ours)
    {
        string? known = recorded
            .FirstOrDefault(row => Paths.Comparer.Equals(FullPath(row.Source), handIn.Source))
            ?.File;
        string name = known ?? Candidates(handIn, ours).First(CanTake);
        copiesOfThisRun.Add(HandIn.CopyName(name));
        return name;

        bool CanTake(string candidate)
        {
            // A longer name may lead back to an original, if those lie below the sheet's folder.
            string copy = HandIn.CopyName(candidate);
            return !copiesOfThisRun.Contains(copy)
                && (
                    IsFree(candidate)
                        ? candidate == handIn.Label || !Path.Exists(Path.Combine(folder, copy))
                        : Continues(candidate, notebook, matches) || (ours && recorded.Count == 0)
                );
        }
    }

    /// <summary>The executed copy that an earlier run left under a name.</summary>
    public NotebookFile? ExecutedCopy(string name)
    {
        string path = Path.Combine(folder, HandIn.CopyName(name));
        return File.Exists(path) ? NotebookFile.TryLoad(path) : null;
    }

    /// <summary>
    /// A name without what may differ between a folder and a sheet: the guard against formulas, and how an accent is
    /// encoded.
    /// </summary>
    private static string Spelling(string name) => CsvFile.AsText(name.Trim()).Normalize();

    private static bool HasFolder(string name) => name.Contains('/', StringComparison.Ordinal);

    private string FullPath(string fromFolder) => Path.GetFullPath(fromFolder, folder);

    private IEnumerable<string> Candidates(HandIn handIn, bool ours)
    {
        // One learner's file or folder, picked out of a class that was marked before, is named as if the class had been
        // given.
        string? knownRoot = recorded
            .Select(row => row.Root)
            .OfType<string>()
            .Select(FullPath)
            .FirstOrDefault(root => !ours && Paths.IsInside(handIn.Root ?? handIn.Source, root));
        string label = knownRoot is null ? handIn.Label : HandIn.LabelOf(handIn.Source, knownRoot);
        bool lacksFolder =
            !ours
            && handIn.Root is null
            && knownRoot is null
            && !HasFolder(label)
            && table.Rows.Any(cells => HasFolder(table.Get(cells, Heading.File)));
        var longer = Paths
            .Upward(Path.GetDirectoryName(handIn.Source)!)
            .Select(above => HandIn.LabelOf(handIn.Source, above))
            .Where(name => name.Length > label.Length);
        var numbered = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{number}/{label}");
        return (lacksFolder ? longer : longer.Prepend(label)).Concat(numbered);
    }

    private bool IsFree(string name) =>
        !table
            .Rows.Select(cells => table.Get(cells, Heading.File))
            .Concat(recorded.Select(row => row.File))
            .Any(file =>
                HandIn
                    .CopyName(Spelling(file))
                    .Equals(HandIn.CopyName(Spelling(name)), StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>
    /// Whether a file from a new place is the work of the learner whose row has this name. In doubt it is not.
    /// </summary>
    private bool Continues(string name, NotebookFile? notebook, IReadOnlyList<Assignment> matches)
    {
        var rows = table.Rows.Where(cells => IsNamed(table, cells, name)).ToList();
        bool hasNoMarks = rows.Count > 0 && rows.All(cells => RunStatus.WasNotRun(table.Get(cells, Heading.Run)));
        bool sameNotebook =
            notebook is not null
            && rows.Any(cells =>
                matches.Select(match => match.Name).DefaultIfEmpty("").Contains(table.Get(cells, Heading.Notebook))
            );
        if (!hasNoMarks && !sameNotebook)
        {
            return false;
        }

        // In a class's folder, the first folder of a name is the learner's. A sheet from 1.1 has no record to say more.
        RecordedRow? earlier = recorded.FirstOrDefault(row => row.File == name);
        bool isOfClass =
            earlier is null
            || (
                earlier.Root is not null
                && recorded.Where(row => row.Root == earlier.Root).DistinctBy(row => row.File.Split('/')[0]).Count() > 1
            );
        bool hasMoved = earlier is null || !Paths.Upward(FullPath(earlier.Source)).Any(File.Exists);
        return (HasFolder(name) && isOfClass) || (hasMoved && (hasNoMarks || IsSameWork(name, notebook!)));
    }

    private bool IsSameWork(string name, NotebookFile notebook) =>
        ExecutedCopy(name)?.Cells.Select(cell => cell.Source).SequenceEqual(notebook.Cells.Select(cell => cell.Source))
        == true;
}
