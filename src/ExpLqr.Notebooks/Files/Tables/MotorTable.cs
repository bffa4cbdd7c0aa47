namespace ExpLqr.Notebooks;

/// <summary>
/// The motor's parameter table: a row for each parameter, under the columns name, value and, optionally, unit.
/// </summary>
internal static class MotorTable
{
    private static readonly string[] Names = ["L1", "L2", "Lm", "R1", "R2", "f0", "fr"];
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static InductionMotor Read(string text)
    {
        (char separator, CsvRow header, List<CsvRow> rows) = Split(text);
        int name = NameColumn(header);
        int value = Column(header, "value");
        int unit = Column(header, "unit", "units");
        var values = new Dictionary<string, double>(AnyCase);
        rows.RemoveAll(row => row[name] is "p" or "P"); // The model does not use the pole pairs.
        foreach (CsvRow row in rows)
        {
            Require.That(
                Names.Contains(row[name], AnyCase),
                $"{row.Place(name)}: {TextFile.Quote(row[name])} is not a parameter. "
                    + $"They are {string.Join(", ", Names)} and p."
            );
            double number = NumberText.Parse(row[value], row.Place(value));
            bool digitsFollow = UInt128.TryParse(row[value + 1], out _);
            Require.That(
                !(separator == ',' && double.IsInteger(number) && digitsFollow),
                $"{row.Place(value)}: a decimal comma seems to split this value in two. "
                    + "Use a decimal point, or semicolons between columns."
            );
            string given = row[unit].Trim('[', ']', '(', ')', '.');
            string[] units = Units(row[name]);
            Require.That(
                given is "" || units.Contains(given, AnyCase),
                $"{row.Place(unit)}: {row[name]} must be given in {units[0]}, not in {TextFile.Quote(given)}."
            );
            Require.That(values.TryAdd(row[name], number), $"{row.Place(name)}: {row[name]} is given twice.");
        }

        CsvText.HasDecimalCommas(rows.Select(row => (row[value], row.Place(value))), separator);
        string missing = string.Join(", ", Names.Except(values.Keys, AnyCase));
        Require.That(missing == "", $"The table lacks {missing}.");
        return new(
            values["L1"],
            values["L2"],
            values["Lm"],
            values["R1"],
            values["R2"],
            Math.Tau * values["f0"],
            Math.Tau * values["fr"]
        );
    }

    // A legacy code page saves Ω as ? or O.
    private static string[] Units(string name) =>
        name[0] switch
        {
            'L' or 'l' => ["H", "henry", "henries"],
            'R' or 'r' => ["ohm", "ohms", "\u03A9", "\u2126", "?", "O"],
            _ => ["Hz", "hertz"],
        };

    /// <summary>
    /// Takes the separator under which a header appears. A table without a header is name, value, unit.
    /// </summary>
    private static (char Separator, CsvRow Header, List<CsvRow> Rows) Split(string text)
    {
        foreach (char separator in CsvSeparator.Declared(text)?.ToString() ?? ";\t, ")
        {
            List<CsvRow> rows = CsvText.Rows(text, separator);
            foreach ((int top, CsvRow row) in rows.Index())
            {
                if (row.Width > 1 && Names.Contains(row[0], AnyCase))
                {
                    return (separator, new(0, ["name", "value", "unit"]), rows[top..]);
                }

                if (NameColumn(row) >= 0 && Column(row, "value") >= 0)
                {
                    return (separator, row, rows[(top + 1)..]);
                }
            }
        }

        throw new InvalidInputException(
            "The table needs the columns name and value, and a row for each parameter, such as L1,0.02645."
        );
    }

    // pandas leaves the heading of an index empty.
    private static int NameColumn(CsvRow header) =>
        Math.Max(Column(header, "name", "parameter", "symbol"), header[0] == "" ? 0 : -1);

    /// <summary>The column with one of the headings, or -1.</summary>
    private static int Column(CsvRow header, params string[] names)
    {
        bool IsNamed(string cell) => names.Contains(cell, AnyCase);
        Require.That(
            header.Cells.Count(IsNamed) < 2,
            $"line {header.Line}: two columns could be the {names[0]}. Rename one."
        );
        return Array.FindIndex(header.Cells, IsNamed);
    }
}
