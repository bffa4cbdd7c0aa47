using System.Text.RegularExpressions;

namespace ExpLqr.Tests;

/// <summary>
/// Writes MATLAB scripts that end by setting K. Spaces and parentheses fall at random, so what a script means is for
/// Octave to say, and many scripts are errors.
/// </summary>
internal sealed partial class RandomScripts(Random random)
{
    private const int Depth = 3;

    /// <summary>
    /// Octave cannot parse "3..." and has no numbers for it. The reader takes it for "3 ...", which is what is written
    /// here.
    /// </summary>
    public string Next() => DotsAfterDigit().Replace(Script(), " ...");

    [GeneratedRegex(@"(?<=[0-9])\.\.\.(?!\.)")]
    private static partial Regex DotsAfterDigit();

    private string Script() =>
        $"a = {Number()}; b = -{Number()};\nv = [{Number()} -{Number()}]; M = [{Number()}, 1\n -1, {Number()}];\n"
        + Pick(
            "",
            $"M({Index()}, {Index()}) = {Scalar(1)};\n",
            $"v({Index()}) = {Scalar(1)};\n",
            $"a = {Scalar(2)}; % a's new value\n"
        )
        + $"K = {Pick(Scalar(Depth), List(Depth), List(Depth), Square(Depth), Blocks(Depth - 1))};\n";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Number() => Pick("2", "3", "0.5", "1.25", ".75", "4.", "1e-1", "2.5E+0");

    private string Index() => Pick("1", "2", "2", "1+1", "3");

    private string Space() => Pick("", "", "", " ", " ", "  ", "\t", " ...\n ", "...\n");

    private string Joined(string left, string right, params string[] operators) =>
        $"{left}{Space()}{Pick(operators)}{Space()}{right}";

    private string Scalar(int depth) =>
        random.Next(depth > 0 ? 9 : 2) switch
        {
            0 => Number(),
            1 => Pick(
                "a",
                "b",
                "pi",
                "a'",
                $"v({Index()})",
                $"M({Index()}, {Index()})",
                "M(3)",
                "v (1)",
                "size(v, 2)",
                "length(v')",
                "numel(M)"
            ),
            2 or 3 => Joined(Scalar(depth - 1), Scalar(depth - 1), "+", "-"),
            4 => Joined(Scalar(depth - 1), Scalar(depth - 1), "*", "/", ".*", "./"),
            5 => Joined(Scalar(depth - 1), Pick("2", "-1", "a", "0.5", "-b", "+2"), "^", ".^"),
            6 => $"{Pick("-", "-", "+")}{Space()}{Scalar(depth - 1)}",
            7 => $"({Space()}{Scalar(depth - 1)}{Space()})",
            _ => random.Next(12) == 0
                ? $"atan2({Scalar(depth - 1)}, {Number()})"
                : $"{Elementary()}({Scalar(depth - 1)})",
        };

    private string Elementary() =>
        Pick(
            "abs",
            "sqrt",
            "exp",
            "log",
            "log2",
            "log10",
            "sin",
            "cos",
            "tan",
            "sec",
            "csc",
            "cot",
            "asin",
            "acos",
            "atan",
            "sinh",
            "cosh",
            "tanh",
            "sind",
            "cosd",
            "tand",
            "deg2rad",
            "rad2deg"
        );

    private string List(int depth) =>
        $"[{Space()}{Scalar(depth - 1)}{Pick(" ", ",", " , ", "  ")}{Scalar(depth - 1)}{Pick("", " ", ",", ";")}]";

    private string Square(int depth) =>
        random.Next(depth > 0 ? 8 : 2) switch
        {
            0 => Pick("M", "M'", "M.'", "eye(2)", "ones(2, 2)", "zeros(2)", "diag(v)", "v'*v"),
            1 => $"[{Scalar(0)} {Scalar(0)}{Pick(";", "\n", ";\n")}{Scalar(0)}, {Scalar(0)}]",
            2 => Joined(Square(depth - 1), Square(depth - 1), "+", "-", "*", "/", "\\", ".*", "./"),
            3 => Joined(Square(depth - 1), Pick(Scalar(depth - 1), "v", "v'"), "+", "-", "*", ".*", "./", ".^"),
            4 => Joined(Scalar(depth - 1), Square(depth - 1), "*", "-", "./", ".^", "/", "^"),
            5 => $"{Square(depth - 1)}^{Pick("2", "3", "0", "-1", "2'")}",
            6 => $"{Pick("-", "", "exp", "abs", "diag", "inv")}({Square(depth - 1)}){Pick("", "'")}",
            _ => $"blkdiag({Scalar(depth - 1)}, {Scalar(depth - 1)})",
        };

    private string Blocks(int depth) =>
        Pick(
            $"[{Square(depth)} {Square(depth)}]",
            $"[{Square(depth)}; {List(depth)}]",
            $"[{Square(depth)}, v'; v {Scalar(depth)}]",
            $"blkdiag({Square(depth)}, v)"
        );
}
