namespace ExpLqr.Cli;

internal static class Terminal
{
    /// <summary>Tells the user something on standard error, under the tool's name.</summary>
    public static void Note(string text) => Console.Error.WriteLine($"explqr: {text}");

    /// <summary>
    /// One line of a notebook's own text, cut short and without the characters that would steer a terminal.
    /// </summary>
    public static string Plain(string line) =>
        string.Concat(line.Take(400).Select(character => char.IsControl(character) ? ' ' : character))
        + (line.Length > 400 ? "…" : "");

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
