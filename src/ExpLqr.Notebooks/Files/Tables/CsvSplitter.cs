using CsvHelper;

namespace ExpLqr.Notebooks;

/// <summary>The one place where delimited text is split into cells.</summary>
internal static class CsvSplitter
{
    /// <summary>Every record, blank ones too, with the line on which it starts and its text as written.</summary>
    /// <param name="text">The table, with \n for every line end.</param>
    /// <param name="separator">What parts the cells.</param>
    /// <param name="trim">Whether spaces and tabs around a cell, or around its quotation marks, are left out.</param>
    public static IEnumerable<(int Line, string[] Cells, string Text)> Records(string text, char separator, bool trim)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = trim,
            TrackLineNumbers = true,
        };
        using var reader = CsvReader.FromText(text.TrimEnd('\n') + '\n', options);
        while (reader.Read())
        {
            // Only a cell that is never closed takes in the last line end.
            string written = reader.Current.ToString();
            Require.That(!written.EndsWith('\n'), $"line {reader.LineNumber}: a quotation mark is not closed.");
            yield return ((int)reader.LineNumber, reader.Current.ToArray(), written);
        }
    }
}
