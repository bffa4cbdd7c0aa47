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
    [InlineData("B = [1 2] \\ B;")]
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
    [InlineData("[A, B] = d2c(A, B, 0.1);")]
    [InlineData("x = A'; A(k) = 2; y = B';")]
    [InlineData("if fast, R = 0.1; end")]
    [InlineData("if (fast) R = 0.1; end")]
    [InlineData("for R = 1:3, end")]
    [InlineData("if done, return, end; R = 2;")]
    [InlineData("K0 = -place(A, B, poles);")]
    [InlineData("load other.mat")]
    [InlineData("other_script")]
    [InlineData("other_script();")]
    [InlineData("set_weights(2);")]
    [InlineData("if (fast) load('other.mat'); end")]
    [InlineData("if a, else if b, end, R = 2; end")]
    [InlineData("for i = 1:2 for j = 1:2, end, R = 2; end")]
    [InlineData("if (done) return; end; R = 2;")]
    [InlineData("if done, break, end; R = 2;")]
    [InlineData("global R; R = 2; x = tweak(1);")]
    [InlineData("x = tweak();\nfunction y = tweak\ny = 1; assignin('caller', 'R', 2);\nend")]
    [InlineData("try, x = 1; catch R\nend")]
    [InlineData("disp(R = 2)")]
    [InlineData("R++;")]
    [InlineData("syms R")]
    [InlineData("clear -except A")]
    [InlineData("K = dlqr(A, B, weigh(Q), R);")]
    [InlineData("K = dlqr(A, B, Q, R, [1; 0]);")]
    [InlineData("K = lqi(ss(A, B, [1 0], 0), eye(3), R);")]
    [InlineData("K = lqr(ss(A, B, [1 0], 0, 'InputDelay', 1), Q, R);")]
    [InlineData("K = lqr(c2d(ss(A, B, [1 0], 0), 0.1, 'tustin'), Q, R);")]
    [InlineData("for k = 1:2, K = dlqr(A, B, Q, R); R = 2 * R; end")]
    [InlineData("f = @(R) dlqr(A, B, Q, R);")]
    [InlineData("K = design(A, B); function K = design(A, B), K = dlqr(A, B, eye(2), 1); end")]
    [InlineData("x = evalc('A = 1');")]
    public void A_line_that_may_change_the_model_is_refused_by_its_number(string line) =>
        AssertRefused(() => Load(Model + line), "model.m: line 2 ", "save('model.mat', 'A', 'B', 'Q', 'R', '-v7')");

    [Theory]
    [InlineData("K = dlqr(Ap, Bp, C' * 10 * C + diag([0 1]), 1 / 2); Ap = 3; other_script")]
    [InlineData("A = 1; B = 2; N = [1; 1]; [K, ~, e] = dlqr(Ap, Bp, W, 0.5, [0; 0]);")]
    [InlineData("sys = ss(Ap, Bp, C, 0, 0.1, 'StateName', {'x' 'v'}); K = lqr(sys, W, 0.5)")]
    [InlineData("sys = ss(Ap, Bp, C, 0, -1); [F, G, H, J] = ssdata(sys); dlqr(F, sys.b, W, 0.5)")]
    [InlineData("if rank(ctrb(Ap, Bp)) < 2\n disp('no'); return\nend\nr = 0.5; K = -dlqr(Ap, Bp, W, r);")]
    [InlineData("if rank(ctrb(Ap, Bp)) == 2, r = 0.5; K = dlqr(Ap, Bp, W, r); else, error('no'); end")]
    [InlineData("global r; r = 0.5; figure(1); hold on, plot(1:3, 'r--', LineWidth=2); K = dlqr(Ap, Bp, W, r);")]
    public void The_arguments_of_the_call_are_the_problem(string design)
    {
        List<string> notes = [];
        string script = $"Ap = [0.5 0.25; 0 0.5]; Bp = [0; 1]; C = [1 0]; W = diag([10 1]);\n{design}";

        LqrProblem problem = ProblemFile.Load(_folder.Write("model.m", script), note: notes.Add);

        Assert.Equal((Rows([0.5, 0.25], [0, 0.5]), Rows([0], [1])), (problem.Plant.A, problem.Plant.B));
        Assert.Equal((Rows([10, 0], [0, 1]), Rows([0.5])), (problem.Weights.Q, problem.Weights.R));
        Assert.StartsWith("discrete:", problem.Time);
        Assert.Contains($"line {script.Split('\n').Length} calls", Assert.Single(notes));
    }

    [Theory]
    [InlineData("K = lqrd(-1, 2, 1, 1, 0.5);", null)]
    [InlineData("K = lqr(-1, 2, 1, 1);", 0.5)]
    [InlineData("Ts = 0.5; K = lqr(ss(-1, 2, 1, 0), 1, 1);", null)]
    [InlineData("[Ad, Bd] = c2d(-1, 2, 0.5); K = dlqr(Ad, Bd, 1, 1);", null)]
    [InlineData("held = c2d(ss(-1, 2, 1, 0), 0.5, 'zoh'); K = dlqr(held.A, held.B, 1, 1);", null)]
    public void The_call_tells_the_kind_of_time(string script, double? dt)
    {
        LinearPlant plant = ProblemFile.Load(_folder.Write("model.m", script), dt: dt, note: _ => { }).Plant;
        AssertClose(Rows([Math.Exp(-0.5), 2 * (1 - Math.Exp(-0.5))]), plant.A.Append(plant.B), 1e-12);
    }

    [Fact]
    public void A_plant_that_the_script_has_sampled_is_not_sampled_again() =>
        AssertRefused(
            () =>
                ProblemFile.Load(_folder.Write("model.m", Model + "K = dlqr(A, B, Q, R);"), continuous: true, dt: 0.1),
            "line 2 calls dlqr on a plant that is discrete"
        );

    [Fact]
    public void Of_calls_that_disagree_the_last_is_taken_unless_it_may_not_run()
    {
        const string First = Model + "K = dlqr(A, B, Q, R);\n";
        List<string> notes = [];
        LqrProblem problem = ProblemFile.Load(
            _folder.Write("model.m", First + "K = dlqr(A, B, Q, 4);"),
            note: notes.Add
        );

        Assert.Equal(4, problem.Weights.R[0, 0]);
        Assert.Matches("line 3 calls dlqr.*in place of line 2", Assert.Single(notes));
        AssertRefused(
            () => Load(First + "if gentle, K = dlqr(A, B, Q, 4); end"),
            "line 3 calls dlqr under a condition",
            "line 2"
        );
    }

    [Fact]
    public void A_regulator_is_taken_before_a_later_observer() =>
        Assert.Equal(4, Load($"{Model}K = dlqr(A, B, Q, 4);\nL = dlqr(A', B'', Q, 9)';").Weights.R[0, 0]);

    [Fact]
    public void A_nested_function_can_change_the_variables_of_its_parent() =>
        AssertRefused(
            () => Load($"function model\n{Model}x = tweak();\nfunction y = tweak\ny = 1; R = 2;\nend\nend"),
            "line 3 "
        );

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
    [InlineData("[inv([1 1; 0 2]), [1 1; 0 2] \\ x', 2 \\ x']", "1 -0.5 1 1.5; 0 0.5 2 2")]
    [InlineData("[size(x), size(x', 1), length(x'), numel(ones(size(x)))]", "1 2 2 2 2")]
    [InlineData("0; [~, K] = size(x)", "2")]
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
        AssertRefused(() => Load(Model + "disp([\nA(1) = 2;"), "line 2: a bracket is not closed");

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
