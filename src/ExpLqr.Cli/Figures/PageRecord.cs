using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>What the page of figures was made from, so that a later run can show the same sections again.</summary>
/// <param name="Checksum">That of the page as it was written.</param>
/// <param name="Sections">All that it showed.</param>
internal sealed record PageRecord(string Checksum, PageSection[] Sections)
{
    /// <summary>Null if the text is none.</summary>
    public static PageRecord? Parse(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<PageRecord>(text, JsonSerializerOptions.Strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this);
}

/// <summary>One figure on the page.</summary>
/// <param name="Name">The figure's.</param>
/// <param name="Plant">What it was run on, in a sentence: empty for several plants, and null for none.</param>
/// <param name="Html">What the page shows of it.</param>
internal sealed record PageSection(string Name, string? Plant, string Html);
