using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>A JSON object: a problem, a result of <c>explqr solve</c>, or a log of <c>explqr tune</c>.</summary>
internal static class JsonFile
{
    public static Contents Read(string path, string text)
    {
        // A log of `tune` has one object a line.
        if (text.AsSpan().TrimStart().StartsWith("{\"query\""))
        {
            text = text.TrimEnd();
            text = text[(text.LastIndexOf('\n') + 1)..] is ['{', .., '}'] lastLine ? lastLine : text;
        }

        Dictionary<string, JsonElement> members = JsonText.Members(text);
        Require.That(
            !members.ContainsKey("query"),
            "This ends on a query of `explqr tune`, which is a trial gain. The result is on its \"done\" line."
        );
        return new([
            .. members.Select(member => new Variable(member.Key, () => JsonText.Matrix(member.Value, member.Key))),
        ])
        {
            IgnoresCase = true,
            IsProblem = true,
            Settings = () => TextFile.Naming(path, () => ProblemSettings.Read(members, Contents.MatrixNames)),
        };
    }
}
