using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// What a running cell shows or asks, as a message of Jupyter's. An editor is sent it, and a notebook file holds it in
/// nearly the same form.
/// </summary>
internal sealed record CellOutput(string Type, JsonObject Content)
{
    public const string Stream = "stream";
    public const string Display = "display_data";
    public const string Update = "update_display_data";
    public const string Result = "execute_result";

    /// <summary>The cell waits for <see cref="KernelProcess.Answer"/>.</summary>
    public const string Question = "input_request";
}
