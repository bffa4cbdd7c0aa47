namespace ExpLqr.Tests;

public sealed class MatlabScriptTests : IDisposable
{
    private const string Model = "A = [0.5 0.25; 0 0.5]; B = [0 1]'; Q = diag([10 1]); R = 0.5;\n";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("clear all; close all; clc\nload constants\nsetup\n", "")]
    [InlineData("R = 7; A = magic(2);\n", "")]
    [InlineData("function [A, B] = model\n", "end\nfunction other\nA = 2;\nend")]
    [InlineData("", "%{\nA = 5;\n%{\n%}\nB = 5;\n%}\n% Q = 5;")]
    [InlineData("", "disp('A = 5; it''s 5% [');  disp(\"B = 5\")")]
    [InlineData("", "for k = 1:10\n  x(:, k + 1) = A * x(:, k);\n  if A(1) == 1, break, end\nend\nfigure")]
    [InlineData("", "sys.A = 3; P(1:size(A, 1)) = 0; data = load('log.mat'); [K, S] = dlqr(A, B, Q, R)")]
    [InlineData("", "rho = 2; R = eye(1) / rho; B = -(-B')';")]
    [InlineData("", "b = 3; r = 0.05; N = 100; S = [2 1; 1 2]; K0 = [];")]
    [InlineData("", "return\nA = 5;")]
    public void What_does_not_change_the_model_is_passed_over(string before, string after)
    {
        LqrProblem problem = Load(before + Model + after);
        Assert.Equal((Rows([0.5, 0.25], [0, 0.5]), Rows([0], [1])), (problem.Plant.A, problem.Plant.B));
        Assert.Equal(
            (Rows([10, 0], [0, 1]), Rows([0.5]), null),
            (problem.Weights.Q, problem.Weights.R, problem.GivenGain)
        );
    }

    [Theory]
    [InlineData("A(1, :) = [0.2 0];")]
    [InlineData("A(1, 2) = [];")]
    [InlineData("A(end, 2) = 1;")]
    [InlineData("A = expm(A);")]
    [InlineData("A = A^0.5;")]
    [InlineData("A = A / [1 2; 2 4];")]
    [InlineData("A *= 2;")]
    [InlineData("A = A + B;")]
    [InlineData("B = A \\ B;")]
    [InlineData("B = (0:1)';")]
    [InlineData("B = [1--1; 1];")]
    [InlineData("B = [1 -...\n1; 1];")]
    [InlineData("Q = [q1 0; 0 1];")]
    [InlineData("Q = [[1, 0], [0, 1]];")]
    [InlineData("Q = diag([0,5 1,5]);")]
    [InlineData("R = sqrt(-2)^2;")]
    [InlineData("R = 2^-1^2;")]
    [InlineData("R = 1/(1/0);")]
    [InlineData("R = 2i;")]
    [InlineData("R = exp(1);\nfunction y = exp(x)\ny = 1;\nend")]
    [InlineData("rho = rand(); R = rho;")]
    [InlineData("x = R = 2;")]
    [InlineData("[A, B] = c2d(A, B, 0.1);")]
    [InlineData("x = A'; A(k) = 2; y = B';")]
    [InlineData("if fast, R = 0.1; end")]
    [InlineData("if (fast) R = 0.1; end")]
    [InlineData("for R = 1:3, end")]
    [InlineData("if done, return, end; R = 2;")]
    [InlineData("K0 = -place(A, B, poles);")]
    [InlineData("load other.mat")]
    [InlineData("other_script")]
    [InlineData("x = evalc('A = 1');")]
    public void A_line_that_may_change_the_model_is_refused_by_its_number(string line) =>
        AssertRefused(() => Load(Model + line), "model.m: line 2 ", "save('model.mat', '-v7')");

    [Theory]
    [InlineData("[1 -2]", "1 -2")]
    [InlineData("[1 - 2, 1-2, 1- 2]", "-1 -1 -1")]
    [InlineData("[x (1) x(2)]", "3 4 1 4")]
    [InlineData("[x' -x']", "3 -3; 4 -4")]
    [InlineData("[1 + ...\n 2 ...\n -3]", "3 -3")]
    [InlineData("[-2^2 2^-1 2^3^2 1/2*4 1./x]", "-4 0.5 64 2 0.3333333333333333 0.25")]
    [InlineData("x' * x + 1", "10 13; 13 17")]
    [InlineData("x / [1 1; 0 2]", "3 0.5")]
    [InlineData("[1 1; 0 1]^3", "1 3; 0 1")]
    [InlineData("blkdiag(x, 2)", "3 4 0; 0 0 2")]
    [InlineData("[sqrt(x * x') cos(pi) sind(180)]", "5 -1 0")]
    [InlineData("x; K(2, 3) = 7; K(4) = K(1, 1)", "3 4 0; 0 3 7")]
    public void Arithmetic_follows_the_rules_of_MATLAB(string expression, string expected) =>
        Assert.Equal(
            MatrixText.Literal(expected),
            MatrixFile.Load(_folder.Write("gain.m", $"x = [3 4];\nK = {expression};"))
        );

    [Fact]
    public void A_refusal_names_the_line_where_the_doubt_began() =>
        AssertRefused(
            () => Load(Model + "m = weigh();\nI = m / 3;\nR = 1 / I;"),
            "line 4 ",
            "\"m\", from line 2",
            "\"weigh\""
        );

    [Fact]
    public void An_entry_of_a_matrix_that_was_loaded_is_not_the_whole_matrix() =>
        AssertRefused(
            () => MatrixFile.Load(_folder.Write("gain.m", "load gains\nK(1, 2) = 3;")),
            "line 2 ",
            "\"load\""
        );

    [Fact]
    public void A_square_S_is_refused_unless_it_is_symmetric_and_is_then_noted()
    {
        const string Square = "A = eye(2) / 2; B = eye(2); Q = 1; R = 1;\n";
        AssertRefused(() => Load(Square + "S = [0.1 0.2; 0 0.1];"), "S looks like a cross term");

        List<string> notes = [];
        ProblemFile.Load(_folder.Write("model.m", Square + "S = [2 1; 1 2];"), note: notes.Add);
        Assert.Contains(notes, note => note.Contains("S is ignored", StringComparison.Ordinal));
    }

    [Fact]
    public void A_script_cannot_build_a_matrix_beyond_the_limit_or_nest_without_end()
    {
        AssertRefused(() => Load(Model + string.Concat(Enumerable.Repeat("A = [A A; A A];", 40))), "line 2 ", "500");
        AssertRefused(() => Load($"{Model}R = {new string('(', 5000)}1{new string(')', 5000)};"), "nested too deeply");
    }

    [Fact]
    public void An_open_bracket_hides_no_later_line() =>
        AssertRefused(() => Load(Model + "disp(\nA(1) = 2;"), "line 2: a bracket is not closed");

    [Fact]
    public void A_weight_that_is_supplied_need_not_be_followed() =>
        Assert.Equal(
            2 * Identity(2),
            ProblemFile.Load(_folder.Write("model.m", Model + "Q = C' * C;"), q: Rows([2])).Weights.Q
        );

    [Fact]
    public void A_cross_term_is_refused() => AssertRefused(() => Load(Model + "N = [1; 0];"), "no cross term");

    [Fact]
    public void A_script_cannot_fill_the_memory() =>
        AssertRefused(
            () => Load(string.Concat(Enumerable.Range(0, 1000).Select(i => $"x{i} = eye(500);\n"))),
            "too many large matrices"
        );

    public void Dispose() => _folder.Dispose();

    private LqrProblem Load(string text) => ProblemFile.Load(_folder.Write("model.m", text));
}
