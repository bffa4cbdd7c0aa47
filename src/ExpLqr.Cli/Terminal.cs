namespace ExpLqr.Cli;

internal static class Terminal
{
    /// <summary>
    /// One line of a notebook's own text, cut short and without the characters that would steer a terminal.
    /// </summary>
    public static string Plain(string line) =>
        string.Concat(line.Take(400).Select(character => char.IsControl(character) ? ' ' : character))
        + (line.Length > 400 ? "…" : "");

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
