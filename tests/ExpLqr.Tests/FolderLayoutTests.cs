using System.Text.RegularExpressions;

namespace ExpLqr.Tests;

/// <summary>
/// Each project has one namespace, so the compiler does not keep its folders apart. Here a folder uses another if its
/// code, outside comments and strings, names a type that the other declares.
/// </summary>
public partial class FolderLayoutTests
{
    [Theory]
    [InlineData("ExpLqr")]
    [InlineData("ExpLqr.Notebooks")]
    [InlineData("ExpLqr.Cli")]
    public void Folders_depend_one_way(string project)
    {
        List<Use> uses = UsesIn(project);
        Assert.NotEmpty(uses);

        // What is left after the folders that nothing uses, and those that use nothing, have been taken away lies on a
        // cycle.
        int removed;
        do
        {
            (HashSet<string> users, HashSet<string> used) = (
                [.. uses.Select(use => use.From)],
                [.. uses.Select(use => use.To)]
            );
            removed = uses.RemoveAll(use => !used.Contains(use.From) || !users.Contains(use.To));
        } while (removed > 0);

        Assert.True(uses.Count == 0, string.Join('\n', uses));
    }

    [Theory]
    [InlineData("ExpLqr", "Plants", "Analysis")]
    [InlineData("ExpLqr", "Iterators", "Auto")]
    [InlineData("ExpLqr", "Iterators", "Plants")]
    [InlineData("ExpLqr", "Auto", "Plants")]
    [InlineData("ExpLqr", "Auto", "Analysis")]
    [InlineData("ExpLqr.Notebooks", "Plotting", "Display")]
    [InlineData("ExpLqr.Cli", "Kernel", "Course")]
    public void A_folder_knows_nothing_of_one_that_is_not_its_concern(string project, string folder, string other) =>
        Assert.DoesNotContain(UsesIn(project), use => use.From == folder && use.To == other);

    private static List<Use> UsesIn(string project)
    {
        var files = (
            from folder in Directory.GetDirectories(Repo.At("src", project))
            where Path.GetFileName(folder) is not ("bin" or "obj" or "node_modules")
            from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            select (
                Folder: Path.GetFileName(folder),
                Name: Path.GetFileName(file),
                Code: CommentOrString().Replace(File.ReadAllText(file), " ")
            )
        ).ToList();
        ILookup<string, string> homes = files
            .SelectMany(
                file => Declaration().Matches(file.Code),
                (file, match) => (Type: match.Groups["name"].Value, file.Folder)
            )
            .ToLookup(type => type.Type, type => type.Folder);
        return
        [
            .. from file in files
            from type in TypeName().Matches(file.Code).Select(match => match.Value).Distinct()
            where !homes[type].Contains(file.Folder) && !DeclaresMember(file.Code, type)
            from home in homes[type].Distinct()
            select new Use(file.Folder, home, file.Name, type),
        ];
    }

    /// <summary>
    /// A method, a constant, a property, a parameter or a nested type may have the name of a type elsewhere.
    /// </summary>
    private static bool DeclaresMember(string code, string name) =>
        Regex.IsMatch(code, $@"(?<!\b(new|is|as|or|not|typeof|throw|return))(?<=[\w>?\]])(?<!=>) {name}\s*[({{=,)]");

    [GeneratedRegex("\"\"\"[\\s\\S]*?\"\"\"|'(?:\\\\.|[^'\\\\])'|\"(?:\\\\.|[^\"\\\\\n])*\"|//.*")]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        @"^(public|internal)[\w ]*? (class|record|struct|interface|enum) (struct )?(?<name>\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+")]
    private static partial Regex TypeName();

    private sealed record Use(string From, string To, string File, string Type);
}
