using System.Text.Json;

namespace ExpLqr.Tests;

/// <summary>Runs the tool at a pseudo-terminal, as a person would. Needs Python.</summary>
internal static class Terminal
{
    public const string CtrlC = "\u0003";
    public const string CtrlD = "\u0004";

    private const string Script = """
        import json, os, pty, signal, sys
        pid, screen = pty.fork()
        if pid == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execvp(sys.argv[2], sys.argv[2:])
        turns, unread = json.loads(sys.argv[1]), b""
        try:
            while text := os.read(screen, 4096):
                sys.stdout.buffer.write(text)
                unread += text
                if turns and turns[0][0].encode() in unread:
                    unread = b""
                    os.write(screen, turns.pop(0)[1].encode())
        except OSError:
            pass  # Linux ends a terminal's output with an error.
        sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        """;

    /// <summary>
    /// Types each turn's keys once its text has appeared. The outcome's output is all that the screen showed.
    /// </summary>
    public static Task<Outcome> Run((string See, string Type)[] turns, params string[] arguments)
    {
        string plan = JsonSerializer.Serialize(turns.Select(turn => new[] { turn.See, turn.Type }));
        var start = Tool.Program(Installed.Get("python"), ["-c", Script, plan, "dotnet", Tool.Dll, .. arguments]);
        start.Environment["TERM"] = "dumb";
        return Tool.Run(start);
    }
}
