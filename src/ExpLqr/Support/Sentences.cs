namespace ExpLqr;

internal static class Sentences
{
    /// <summary>One paragraph, from the sentences that are not empty.</summary>
    public static string Join(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
}
