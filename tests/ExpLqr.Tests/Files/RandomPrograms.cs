namespace ExpLqr.Tests;

/// <summary>
/// Writes Octave scripts that pose a scalar problem amid branches, loops, functions, other scripts and calls of dlqr.
/// Which of their statements run is for Octave to say.
/// </summary>
internal sealed class RandomPrograms(Random random)
{
    /// <summary>What the programs call. This dlqr only keeps its arguments.</summary>
    public static readonly (string Name, string Text)[] OtherFiles =
    [
        ("dlqr.m", "function K = dlqr(varargin)\nsetappdata(0, 'call', [varargin{:}]); K = 0;\nend\n"),
        ("heavy.m", "R = 50;\n"),
        ("push.m", "function push(value)\nassignin('caller', 'Q', value);\nend\n"),
        ("weights.txt", "# name: R\n# type: scalar\n70\n"),
    ];

    private static readonly string[] Functions =
    [
        "function y = tweak()\nglobal R; R = 60; y = 1;\nend\n",
        "function y = tweak()\nevalin('caller', 'Q = 80;'); y = 1;\nendfunction\n",
        "function y = tweak()\nR = 90; y = 1;\nend\n",
    ];

    public string Next() =>
        $"1;\n{Pick(Functions)}function y = idle(Q)\nif Q > 1, Q = 7; end\ny = Q;\nend\n{Pick("", "", "global R\n")}"
        + $"A = 0.5; B = 1; Q = 2; R = 3; w = 4; mode = {Pick("1", "2")};\n{Statements(2, inLoop: false)}"
        + Pick("", $"{Design()}\n", $"{Design()}\n{Statements(1, inLoop: false)}");

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string End() => Pick(";\n", "; ", ";\n", "; % end\n");

    private string Condition() => Pick("mode == 1", "(mode == 2)", "R > 3", "(w < 5 && Q ~= 2)");

    /// <summary>Octave needs nothing between a block's header and its first statement.</summary>
    private string Open() => Pick("\n", ", ", " ");

    private string Design() =>
        $"{Pick("K = ", "K = -", "")}dlqr(A, B, {Pick("Q", "Q", "w * Q")}, {Pick("R", "R", "w")});";

    private string Statements(int depth, bool inLoop) =>
        string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(depth, inLoop) + End()));

    private string Statement(int depth, bool inLoop) =>
        random.Next(depth > 0 ? 14 : 10) switch
        {
            < 3 => $"{Pick("Q", "R", "w", "x", "y")} = {Pick("2 * R", "Q + 1", "5", "w / 2", "idle(Q)")}",
            < 7 => Pick(
                "disp('end; R = 1 % [')",
                "format long",
                "x(2, :) = [1 2]",
                "z.R = 2",
                "c = {R', 'a'}",
                "idle(3)",
                "y = rank(A)",
                "f = @(R) R + 1"
            ),
            7 => Pick(Design()[..^1], "y = tweak()", "tweak", inLoop ? Pick("break", "continue") : "y = 1"),
            8 => Pick(
                "heavy",
                "heavy()",
                "push(9)",
                "load weights.txt",
                "load('weights.txt')",
                "run('heavy.m')",
                "eval('R = 8;')",
                "R += 1",
                "Q++",
                "y = R = 6"
            ),
            9 => depth < 2 ? "return" : "[w, y] = size([1 2; 3 4; 5 6])",
            _ => Block(depth - 1, inLoop),
        };

    private string Block(int depth, bool inLoop)
    {
        string Body(bool loops = false) => Statements(depth, inLoop || loops);
        return random.Next(8) switch
        {
            0 => $"if {Condition()}{Open()}{Body()}{Pick("end", "endif")}",
            1 => $"if {Condition()}{Open()}{Body()}elseif {Condition()}{Open()}{Body()}else{Open()}{Body()}end",
            2 => $"if {Condition()}{Open()}{Body()}else if {Condition()}{Open()}{Body()}end\n{Body()}end",
            3 => $"for {Pick("i", "w")} = 1:{Pick("0", "2")}{Open()}{Body(loops: true)}end",
            4 => $"for i = 1:2 for j = 1:2{Open()}{Body(loops: true)}end\n{Body(loops: true)}end",
            5 => $"switch mode\ncase 1\n{Body()}case {{2, 3}}\n{Body()}otherwise\n{Body()}end",
            6 => $"try\n{Body()}error('no');\n{Body()}catch{Pick("", " fault")}\n{Body()}end",
            _ => $"do\n{Body(loops: true)}until true",
        };
    }
}
