using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>The site's navigation: the lessons, then the docs by reader, then any that readers.json lacks.</summary>
internal static class Sidebar
{
    public static string Json(string[] lessons, string[] docs)
    {
        var readers = JsonSerializer.Deserialize<OrderedDictionary<string, string[]>>(
            SiteProject.Asset("readers.json")
        )!;
        object[] sections =
        [
            new { text = "Home", href = "index.md" },
            new { section = "The course", contents = lessons },
        ];
        readers["More pages"] = [.. docs.Except(readers.Values.SelectMany(pages => pages))];
        var byReader =
            from reader in readers
            let contents = reader.Value.Intersect(docs)
            where contents.Any()
            select new { section = reader.Key.Split(':')[0], contents };
        return JsonSerializer.Serialize(sections.Concat(byReader));
    }
}
