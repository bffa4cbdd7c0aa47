namespace ExpLqr.Cli;

/// <summary>Pairs each of marking's rows in a sheet with what the record says was written there.</summary>
internal sealed class RowReader(IReadOnlyList<Assignment> assignments, CsvFile table, MarkRecord record)
{
    /// <summary>Leaves out the rows that the instructor added.</summary>
    /// <exception cref="InvalidInputException">A row's cells no longer belong together.</exception>
    public List<SheetRow> Read() =>
        [
            .. from cells in table.Rows
            where
                table.Get(cells, Heading.Name) + table.Get(cells, Heading.Id) != ""
                || table.Get(cells, Heading.Run)
                    is RunStatus.Ok
                        or RunStatus.Failed
                        or RunStatus.Unreadable
                        or RunStatus.NotMarked
            select new SheetRow(table, cells, Recorded(cells)),
        ];

    private MarkRow Recorded(List<string> cells)
    {
        string file = table.Get(cells, Heading.File);
        string id = table.Get(cells, Heading.Id);
        string notebook = table.Get(cells, Heading.Notebook);

        // Rows from before version 1.3 have no id, and go by their file and notebook.
        var states = record.Rows.FindAll(row =>
            id == "" ? CsvFile.Same(file, row.File) && row.Notebook == notebook : row.Id == id
        );
        MarkRow? found = states.FindLast(row => row.Id == id);
        bool isWhole = id == "" ? found is not null || states.Count == 0 : MarkRecord.ChecksumIn(id) is not null;
        table.RequireOf(
            cells,
            isWhole && CsvFile.Same(file, found?.File ?? file),
            $"its {Heading.File} and its {Heading.Id} do not belong together"
        );

        // What was typed under a heading that has been changed would no longer count.
        string? lost = found?.Answers.Keys.Concat(found.Cells.Keys).FirstOrDefault(column => !table.Has(column));
        table.RequireOf(cells, id == "" || lost is null, $"its column {lost} is missing");
        return found is { Name: not "" }
            ? found
            : Completed(found ?? new(file.TrimStart('\''), notebook, [], []), cells);
    }

    /// <summary>
    /// Fills in what a record of version 1.2 lacks. A row with no record at all has no cells of marking's, so an entry
    /// that its next run does not bear out counts as typed.
    /// </summary>
    private MarkRow Completed(MarkRow old, List<string> cells)
    {
        string id = table.Get(cells, Heading.Id);
        var points = assignments.FirstOrDefault(each => each.Name == old.Notebook)?.Points;

        // If the points do not add up as they did, this is not the course that they came from.
        bool isSameCourse = CsvFile.Number(old.Cells.GetValueOrDefault(Heading.OutOf, "")) == points?.Values.Sum();
        record.Rows.Add(
            old with
            {
                Id = id,
                File = old.File.Normalize(),
                Name = id == "" ? old.File : table.Get(cells, Heading.Name).TrimStart('\''),
                Checksum = MarkRecord.ChecksumIn(id) ?? "",
                Points = isSameCourse ? points : null,
                Notes = old.Cells.GetValueOrDefault(Heading.Message, "").Split(SheetRow.KeptEntry)[0].Trim(),
            }
        );
        return record.Rows[^1];
    }
}
