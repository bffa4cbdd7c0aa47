using System.Text.Encodings.Web;
using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>
/// How we write JSON. The default would spell each accent and angle bracket in six characters.
/// </summary>
internal static class JsonLayout
{
    public static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static readonly JsonSerializerOptions Readable = new(Compact) { WriteIndented = true, NewLine = "\n" };
}
