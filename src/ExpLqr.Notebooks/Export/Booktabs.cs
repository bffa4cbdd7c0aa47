using System.Collections;
using System.Globalization;
using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>Saves a table for a paper: a LaTeX <c>tabular</c> with the rules of the booktabs package.</summary>
public static class Booktabs
{
    private const int MostDigits = 15;

    /// <summary>As many as a notebook shows.</summary>
    private const int ShownDigits = 6;

    /// <summary>A heading longer than this is set on two lines, so that a table of numbers fits a column.</summary>
    private const int LongHeading = 8;

    /// <summary>
    /// Writes every row, shrunk to the line's width if it is wider. A name such as medianError is spelt out as words,
    /// and a cell with no value gets a dash. The folder is made if need be. A file that was edited is kept, and the new
    /// source goes beside it as <c>NAME.tex.new</c>.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="path">The file, such as <c>out/race.tex</c>.</param>
    /// <param name="digits">
    /// The significant digits of a real number. A whole number of up to seven digits is written in full.
    /// </param>
    /// <returns>A sentence that says what was written.</returns>
    public static string SaveBooktabs(this DataFrame table, string path, int digits = 2)
    {
        ArgumentNullException.ThrowIfNull(table);
        Require.That(
            digits is >= 1 and <= MostDigits,
            $"A number can have from 1 to {MostDigits} digits, but not {digits}."
        );
        return Save(path, [.. table.Columns.Select(column => HtmlViews.Words(column.Name))], [.. table.Rows], digits);
    }

    /// <summary>Writes every row of the table, with the names and the digits that a notebook shows.</summary>
    /// <inheritdoc cref="SaveBooktabs(DataFrame, string, int)"/>
    public static string SaveBooktabs(this Table table, string path)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Save(path, table.Headings, table.Rows, ShownDigits);
    }

    private static string Save(string path, string[] headings, IEnumerable<object?>[] rows, int digits)
    {
        int columns = rows.Select(Enumerable.Count).Append(headings.Length).Max();
        Require.That(columns > 0, "The table has no columns.");
        string sides = string.Concat(Enumerable.Range(0, columns).Select(Side));
        string source = string.Join(
            '\n',
            [
                @"% Needs \usepackage{booktabs}, and graphicx to shrink.",
                @"{\setlength{\tabcolsep}{3pt}\providecommand{\resizebox}[3]{#3}%",
                @"\sbox0{\begin{tabular}{@{}" + sides + "@{}}",
                @"  \toprule",
                .. headings is [] ? [] : new[] { Row(headings.Zip(sides, Heading)), @"  \midrule" },
                .. rows.Select(row => Row(row.Select(cell => Cell(cell, digits)))),
                @"  \bottomrule",
                @"\end{tabular}}%",
                @"\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}%",
                "",
            ]
        );
        string name = Path.GetFileName(path) + (Path.HasExtension(path) ? "" : ".tex");
        var writer = FigureWriter.Beside(path);
        writer.RequireWritable([name]);
        return writer.WriteTex(name, source) ?? $"Wrote {name}.";

        char Side(int column) => rows.Any(row => row.ElementAtOrDefault(column) is string or bool) ? 'l' : 'r';

        // After a rule or a line's end, LaTeX would read a leading [ or * as an argument.
        static string Row(IEnumerable<string> cells) =>
            $@"  {string.Join(" & ", cells.Select(cell => cell is ['[' or '*', ..] ? $"{{{cell}}}" : cell))} \\";
    }

    private static string Heading(string text, char side)
    {
        if (text.Length <= LongHeading || !text.Contains(' '))
        {
            return LatexText.Label(text);
        }

        int middle = text.Index()
            .Where(at => at.Item == ' ')
            .MinBy(at => Math.Abs(2 * at.Index + 1 - text.Length))
            .Index;
        return Stacked('b', side, LatexText.Label(text[..middle]), LatexText.Label(text[(middle + 1)..]));
    }

    /// <summary>Two lines, of which the top or the bottom one stands on the line of its row.</summary>
    private static string Stacked(char baseline, char side, string upper, string lower) =>
        $@"\begin{{tabular}}[{baseline}]{{@{{}}{side}@{{}}}}{upper}\\{{{lower}}}\end{{tabular}}";

    private static string Cell(object? value, int digits) =>
        value switch
        {
            null or double.NaN or float.NaN => "--",
            Score score => Stacked(
                't',
                'r',
                (score.IsBest ? @"\bfseries\boldmath " : "") + LatexText.Of(score.Result),
                $@"\scriptsize {LatexText.Of(score.Spread)}"
            ),

            double or float or decimal => $"${Real(Convert.ToDouble(value, CultureInfo.InvariantCulture), digits)}$",
            sbyte or byte or short or ushort or int or uint or long or ulong =>
                $"${Notation.Thousands((IFormattable)value)}$",
            bool or System.Numerics.Complex => LatexText.Of(HtmlViews.Of(value)),
            Matrix<double> matrix => $@"$\left[\begin{{tabular}}{{{new string('r', matrix.ColumnCount)}}}"
                + string.Join(@" \\ ", matrix.EnumerateRows().Select(row => Cells(" & ", row, digits)))
                + @"\end{tabular}\right]$",
            IEnumerable items and not string => Cells(", ", items, digits),
            _ => LatexText.Label(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string Cells(string separator, IEnumerable values, int digits) =>
        string.Join(separator, values.Cast<object?>().Select(value => Cell(value, digits)));

    private static string Real(double value, int digits) =>
        value switch
        {
            < 0 => "-" + Real(-value, digits),
            double.PositiveInfinity => @"\infty",
            < 1e7 when double.IsInteger(value) => Notation.Thousands((long)value),
            _ => Notation.Number(value, digits),
        };
}
