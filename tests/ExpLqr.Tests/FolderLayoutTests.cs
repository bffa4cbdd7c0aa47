using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExpLqr.Tests;

/// <summary>
/// What docs/architecture.md says that a folder must not know. A folder uses another if the compiler binds a name in it
/// to something that the other declares.
/// </summary>
[Trait("Speed", "Slow")]
public class FolderLayoutTests
{
    private static readonly ConcurrentDictionary<string, List<Use>> UsesByProject = [];

    [Theory]
    [InlineData("ExpLqr", "Support Numerics Plants Oracles Simulation Dithers Iterators Runs", "Auto Analysis")]
    [InlineData("ExpLqr", "Checkpoints Calibration Analysis", "Auto")]
    [InlineData("ExpLqr", "Oracles Dithers Iterators Calibration Checkpoints Auto", "Plants Simulation Analysis")]
    [InlineData("ExpLqr.Notebooks", "Files", "Plotting Study Display")]
    [InlineData("ExpLqr.Notebooks", "Plotting", "Files Study Display Export")]
    [InlineData("ExpLqr.Notebooks", "Study Export", "Exercises Lessons Playground")]
    [InlineData("ExpLqr.Cli", "Kernel", "Course Marking Notebooks")]
    [InlineData("ExpLqr.Cli", "Solve Tune Figures Options", "Kernel Course Marking")]
    public void Folders_know_nothing_of_what_is_not_their_concern(string project, string folders, string others)
    {
        Assert.All($"{folders} {others}".Split(' '), name =>
            Assert.True(Directory.Exists(Repo.At("src", project, name)), name)
        );
        Assert.Empty(
            UsesIn(project)
                .Where(use => folders.Split(' ').Contains(use.From) && others.Split(' ').Contains(use.To))
                .ToList()
        );
    }

    [Theory]
    [InlineData("ExpLqr", "Analysis", "Plants", "LinearPlant")]
    [InlineData("ExpLqr", "Auto", "Numerics", "LargestEntry")]
    [InlineData("ExpLqr.Notebooks", "Study", "Plotting", "Plot")]
    [InlineData("ExpLqr.Cli", "Tune", "Options", "Inputs")]
    public void A_use_is_found(string project, string from, string to, string name) =>
        Assert.Contains(new Use(from, to, name), UsesIn(project));

    private static List<Use> UsesIn(string project) => UsesByProject.GetOrAdd(project, Bind);

    private static List<Use> Bind(string project)
    {
        string root = Repo.At("src", project);
        string FolderOf(SyntaxTree tree) =>
            Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar)[0];
        SyntaxTree[] files =
        [
            .. from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let tree = CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file)
            where FolderOf(tree) != "obj" || file.EndsWith("GlobalUsings.g.cs", StringComparison.Ordinal)
            select tree,
        ];
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        string own = project switch
        {
            "ExpLqr" => "ExpLqr.Core",
            "ExpLqr.Cli" => "explqr",
            _ => project,
        };

        // Under the name of the tests, it sees the internals of the other projects.
        var compilation = CSharpCompilation.Create(
            "ExpLqr.Tests",
            files,
            assemblies
                .Where(path => Path.GetFileNameWithoutExtension(path) != own)
                .Select(path => MetadataReference.CreateFromFile(path))
        );
        return
        [
            .. from file in files
            let model = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol) && !symbol.DeclaringSyntaxReferences.IsEmpty
            let homes = symbol.DeclaringSyntaxReferences.Select(place => FolderOf(place.SyntaxTree))
            where !homes.Contains(FolderOf(file))
            from home in homes
            select new Use(FolderOf(file), home, symbol.Name),
        ];
    }

    private sealed record Use(string From, string To, string Name);
}
