namespace ExpLqr.Notebooks;

/// <summary>plotly.js reads tags and entities in every label, so plain text has to be escaped for it.</summary>
internal static class PlotlyText
{
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Lines of about the given length, broken at spaces: plotly.js never breaks one itself.</summary>
    public static List<string> Wrap(string text, int length)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < length)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}
