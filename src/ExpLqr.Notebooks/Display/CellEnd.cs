using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace ExpLqr.Notebooks;

/// <summary>
/// Outputs that wait for the end of the running cell, when it is known what the cell has shown by itself.
/// </summary>
internal static class CellEnd
{
    private static readonly OrderedDictionary<string, Func<string?>> Waiting = [];
    private static bool _started;

    /// <summary>
    /// Shows the HTML that a function gives then, if any. A later call with the same key replaces this one.
    /// </summary>
    public static void Show(string key, Func<string?> html)
    {
        lock (Waiting)
        {
            Waiting[key] = html;
        }
    }

    /// <summary>Joins the kernel. Without one, nothing is ever shown.</summary>
    public static void Start()
    {
        if (_started || Kernel.Root is not { } kernel)
        {
            return;
        }

        _started = true;
        kernel
            .FindKernelByName("csharp")
            .AddMiddleware(
                async (command, context, next) =>
                {
                    await next(command, context);
                    foreach (string html in command is SubmitCode ? Take() : [])
                    {
                        context.Display(new RawHtml(html));
                    }
                }
            );
    }

    private static string[] Take()
    {
        lock (Waiting)
        {
            string[] outputs = [.. Waiting.Values.Select(html => html()).OfType<string>()];
            Waiting.Clear();
            return outputs;
        }
    }
}
