namespace ExpLqr.Notebooks;

/// <summary>
/// The motor's parameter table: a row for each parameter, under the columns name, value and, optionally, unit.
/// </summary>
internal static class MotorTable
{
    private static readonly string[] Henries = ["H", "henry", "henries"];

    // A legacy code page saves Ω as ? or O.
    private static readonly string[] Ohms = ["ohm", "ohms", "\u03A9", "\u2126", "?", "O"];
    private static readonly string[] Hertz = ["Hz", "hertz"];

    private static readonly Dictionary<string, string[]> Units = new(StringComparer.OrdinalIgnoreCase)
    {
        ["L1"] = Henries,
        ["L2"] = Henries,
        ["Lm"] = Henries,
        ["R1"] = Ohms,
        ["R2"] = Ohms,
        ["f0"] = Hertz,
        ["fr"] = Hertz,
    };

    public static InductionMotor Motor(IReadOnlyDictionary<string, double> values) =>
        new(
            values["L1"],
            values["L2"],
            values["Lm"],
            values["R1"],
            values["R2"],
            Math.Tau * values["f0"],
            Math.Tau * values["fr"]
        );

    public static InductionMotor Read(string text)
    {
        (char separator, CsvRow header, List<CsvRow> rows) = Split(text);
        (int name, int value, int unit) = (
            NameColumn(header),
            Column(header, "value"),
            Column(header, "unit", "units")
        );
        var values = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (CsvRow row in rows.Where(row => !row[name].Equals("p", StringComparison.OrdinalIgnoreCase)))
        {
            Require.That(
                Units.TryGetValue(row[name], out string[]? units),
                $"{row.Place(name)}: {TextFile.Quote(row[name])} is not a parameter. They are {string.Join(", ", Units.Keys)} and p."
            );
            double number = NumberText.Value(row[value]) ?? throw NumberText.Refusal(row.Place(value), row[value]);
            Require.That(
                separator != ','
                    || row[value + 1].Length == 0
                    || !row[value + 1].All(char.IsAsciiDigit)
                    || !double.IsInteger(number),
                $"{row.Place(value)}: a decimal comma seems to split this value in two. Use a decimal point, or semicolons between columns."
            );
            string given = unit < 0 ? "" : row[unit].Trim('[', ']', '(', ')', '.');
            Require.That(
                given is "" || units!.Contains(given, StringComparer.OrdinalIgnoreCase),
                $"{row.Place(unit)}: {row[name]} must be given in {units![0]}, not in {TextFile.Quote(given)}."
            );
            Require.That(values.TryAdd(row[name], number), $"{row.Place(name)}: {row[name]} is given twice.");
        }

        CsvText.HasDecimalCommas(rows.Select(row => (row, value)), expected: separator == ';');
        string[] missing = [.. Units.Keys.Where(key => !values.ContainsKey(key))];
        Require.That(missing.Length == 0, $"The table lacks {string.Join(", ", missing)}.");
        return Motor(values);
    }

    /// <summary>
    /// Takes the separator under which a header appears. A table without a header is name, value, unit.
    /// </summary>
    private static (char Separator, CsvRow Header, List<CsvRow> Rows) Split(string text)
    {
        foreach (
            char separator in CsvSeparator.Declared(text) is char declared
                ? [declared]
                : new[] { ';', '\t', ',', CsvSeparator.Spaces }
        )
        {
            List<CsvRow> rows = CsvText.Rows(text, separator);
            int top = rows.FindIndex(row =>
                (NameColumn(row) >= 0 && Column(row, "value") >= 0) || (row.Width > 1 && Units.ContainsKey(row[0]))
            );
            if (top >= 0)
            {
                return Units.ContainsKey(rows[top][0])
                    ? (separator, new(0, ["name", "value", "unit"]), rows[top..])
                    : (separator, rows[top], rows[(top + 1)..]);
            }
        }

        throw new InvalidInputException(
            "The table needs the columns name and value, and a row for each parameter, such as L1,0.02645."
        );
    }

    // pandas leaves the heading of an index empty.
    private static int NameColumn(CsvRow header) =>
        Column(header, "name", "parameter", "symbol") is >= 0 and int column ? column
        : header[0].Length == 0 ? 0
        : -1;

    private static int Column(CsvRow header, params string[] names)
    {
        int[] found =
        [
            .. Enumerable
                .Range(0, header.Width)
                .Where(i => names.Contains(header[i], StringComparer.OrdinalIgnoreCase)),
        ];
        Require.That(found.Length < 2, $"line {header.Line}: two columns could be the {names[0]}. Rename one.");
        return found is [int only] ? only : -1;
    }
}
