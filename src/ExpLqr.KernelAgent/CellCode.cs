using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Exchanges a C# cell's code for one that can be stopped. Every error and warning is about the code as it was written.
/// </summary>
internal static class CellCode
{
    private const string NoWarnings = "#pragma warning disable\n#line 1\n";

    public static void AddStopPoints(SubmitCode cell, KernelInvocationContext context)
    {
        // The kernel's version is pinned, and this is how it is about to compile the cell.
        Kernel kernel = context.HandlingKernel;
        var earlier = (ScriptState)kernel.GetType().GetProperty("ScriptState")!.GetValue(kernel)!;
        var options = (ScriptOptions)
            kernel
                .GetType()
                .GetField("_scriptOptions", BindingFlags.Instance | BindingFlags.NonPublic)!
                .GetValue(kernel)!;
        Compilation compilation = earlier.Script.ContinueWith(cell.Code, options).GetCompilation();

        // The files that the cell loads come before it.
        SyntaxTree tree = compilation.SyntaxTrees.Last();
        SemanticModel model = compilation.GetSemanticModel(tree);
        var changes = new StopPointWriter(model).ChangesIn(tree.GetRoot());
        if (changes is [])
        {
            return;
        }

        var diagnostics = model.GetDiagnostics();
        if (diagnostics.All(diagnostic => diagnostic.Severity != DiagnosticSeverity.Error))
        {
            context.Publish(
                new DiagnosticsProduced(
                    [],
                    [.. diagnostics.Select(diagnostic => new FormattedValue("text/plain", $"{diagnostic}"))],
                    cell
                )
            );
            typeof(SubmitCode)
                .GetProperty(nameof(cell.Code))!
                .SetValue(cell, NoWarnings + tree.GetText().WithChanges(changes));
        }
    }
}
