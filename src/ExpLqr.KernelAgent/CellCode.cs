using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Exchanges a C# cell's code for one that can be stopped, and says why it fails. Every error and warning is about the
/// code as it was written.
/// </summary>
internal static class CellCode
{
    /// <summary>As seen from a notebook of the course.</summary>
    private const string Page = "../docs/csharp.md";

    /// <summary>The C# kernel's middleware.</summary>
    public static async Task RunAsync(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        try
        {
            if (command is SubmitCode cell)
            {
                Prepare(cell, context);
            }

            await next(command, context);
        }
        catch (Exception error)
        {
            // The cell has ended, and its result could not be shown: a query, say, is only worked out then.
            Report(context, error);
            throw;
        }
    }

    private static void Prepare(SubmitCode cell, KernelInvocationContext context)
    {
        // The kernel's version is pinned, and this is how it is about to compile the cell.
        Kernel kernel = context.HandlingKernel;
        FieldInfo kernelOptions = kernel
            .GetType()
            .GetField("_scriptOptions", BindingFlags.Instance | BindingFlags.NonPublic)!;

        // With these, a stack frame knows its line.
        ScriptOptions options = ((ScriptOptions)kernelOptions.GetValue(kernel)!)
            .WithEmitDebugInformation(true)
            .WithFileEncoding(Encoding.UTF8);
        kernelOptions.SetValue(kernel, options);

        // The kernel splits a cell at its directives. Empty lines keep the numbers that the editor shows.
        string whole = ((SubmitCode)context.Command).Code;
        var above = whole.Take(whole.IndexOf(cell.Code, StringComparison.Ordinal));
        string written = new string('\n', above.Count(each => each == '\n')) + cell.Code;
        ScriptState earlier = State();
        Compilation compilation = earlier.Script.ContinueWith(written, options).GetCompilation();

        // The files that the cell loads come before it.
        SyntaxTree tree = compilation.SyntaxTrees.Last();
        SemanticModel model = compilation.GetSemanticModel(tree);
        var findings = new Findings(model);
        Finding[] errors = [.. findings.Errors()];
        if (errors is [])
        {
            Finding[] warnings = [.. findings.Warnings()];
            Console.Error.Write(string.Concat(warnings.Select(warning => warning.Text)));

            // An exercise's check reads this, so as not to blame something else.
            AppContext.SetData("ExpLqr.Slips", warnings.Where(each => each.HasRemedy).Select(each => each.Code));
            var changed = tree.GetText().WithChanges(new StopPointWriter(model).ChangesIn(tree.GetRoot()));
            string code = $"#pragma warning disable\n#line 1 \"{Thrown.Keep(written)}\"\n{changed}";
            typeof(SubmitCode).GetProperty(nameof(cell.Code))!.SetValue(cell, code);
        }
        else
        {
            // An error is plain text, which can hold no link.
            if (File.Exists(Page))
            {
                context.DisplayAs(
                    $"New to C#? See [C# for people who know Python or MATLAB]({Page}).",
                    "text/markdown"
                );
            }

            string message = string.Join('\n', errors.Select(each => each.Text)).TrimEnd();
            bool lacksAName = errors.Any(each => each.Code is "CS0103" or "CS0246");
            Report(context, new { Message = message, LacksAName = lacksAName });
        }

        // This event is the kernel's last before it reports a failure. The subscription ends with the cell.
        context.KernelEvents.Subscribe(happened =>
        {
            bool hasRun = happened is DiagnosticsProduced && happened.Command == cell && State() != earlier;
            if (hasRun && State().Exception is { } error)
            {
                Report(context, error);
            }
        });

        ScriptState State() => (ScriptState)kernel.GetType().GetProperty("ScriptState")!.GetValue(kernel)!;
    }

    private static void Report(KernelInvocationContext context, Exception error)
    {
        string kind = error.GetBaseException() is OutOfMemoryException ? "OutOfMemory" : "Error";
        Report(context, new { Kind = kind, Message = Thrown.Explain(error) });
    }

    /// <summary>It leaves as an output, just before the kernel's own account, whose place it takes.</summary>
    private static void Report(KernelInvocationContext context, object failure) =>
        context.DisplayAs(JsonSerializer.Serialize(failure), "application/vnd.explqr.failure+json");
}
