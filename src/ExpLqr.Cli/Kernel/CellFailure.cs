using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ExpLqr.Cli;

/// <summary>An editor shows each of these names as the name of the error.</summary>
[JsonConverter(typeof(JsonStringEnumConverter))]
internal enum FailureKind
{
    /// <summary>The cell did not compile, or it threw. The kernel lives on.</summary>
    Error,

    /// <summary>The kernel lives on, but the cell's variables go on holding the memory.</summary>
    OutOfMemory,
    Timeout,
    Crash,
    Stopped,
    KernelMissing,
    KernelRestarted,
}

/// <summary>Why a cell did not run to its end.</summary>
internal sealed record CellFailure(FailureKind Kind, string Message)
{
    /// <summary>Whether the compiler knows no such variable, or no such type.</summary>
    public bool LacksAName { get; init; }

    /// <summary>The lines of the message that are not empty.</summary>
    public IEnumerable<string> Summary => Lines.Where(line => line.Length > 0);

    /// <summary>The kernel's own account, as of a directive that fails, has stack frames that help nobody.</summary>
    private IEnumerable<string> Lines => Message.ReplaceLineEndings("\n").Split('\n').Where(line => !IsOfStack(line));

    /// <summary>Jupyter's error, which has the same fields in a message and in a notebook file.</summary>
    public JsonObject ToJson() =>
        new()
        {
            ["ename"] = Kind.ToString(),
            ["evalue"] = Summary.FirstOrDefault(""),
            ["traceback"] = new JsonArray([.. Lines]),
        };

    private static bool IsOfStack(string line) =>
        line.StartsWith("   at ", StringComparison.Ordinal) || line.Contains("--- End of");
}
