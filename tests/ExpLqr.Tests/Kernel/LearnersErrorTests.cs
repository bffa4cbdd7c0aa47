using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>What a cell with a slip in it shows, in the real kernel. The tests share one.</summary>
[Trait("Speed", "Slow")]
public sealed class LearnersErrorTests(LearnersErrorTests.Learner learner) : IClassFixture<LearnersErrorTests.Learner>
{
    private const string Sum = """
        int N = costs.Length;
        double total = 0;
        for (int k = 0; k < N; k++)
            total += costs[k] * dither[k];

        """;

    [Fact]
    public async Task A_Python_loop_gives_one_error_with_its_line_a_caret_and_the_remedy()
    {
        string shown = await learner.RunAsync(
            Demodulate("double total = 0;\nfor k in range(8):\n    total += costs[k];\nreturn total;")
        );

        Assert.Equal(
            """
            error CS1003: Syntax error, '(' expected
              line 4: for k in range(8):
                          ^
            To count from 0 to n − 1, write `for (int k = 0; k < n; k++) { … }`.
            """,
            shown
        );
        Assert.Contains("](../docs/csharp.md)", learner.Markdown);
    }

    [Fact]
    public async Task Only_the_first_three_errors_are_shown()
    {
        string shown = await learner.RunAsync("var a = no1;\nvar b = no2 + no3;\nvar c = no4;\nvar d = no5;");

        Assert.Equal(["no1", "no2", "no4"], shown.Split('\'').Where((_, index) => index % 2 == 1));
    }

    [Theory]
    [InlineData("#r \"gone.dll\"\nusing Gone;", "CS0006")]
    [InlineData("#load \"gone.csx\"\nFromIt()", "CS1504")]
    public async Task A_missing_file_is_not_hidden_by_the_errors_that_follow_from_it(string code, string error) =>
        Assert.Contains(error, await learner.RunAsync(code));

    [Theory]
    [InlineData("double a = 1\ndouble b = 2;", "ends with `;`")]
    [InlineData("for i = 1:3", "for (int i = 0; i < n; i++)")]
    [InlineData("for q in xs:", "foreach (var x in values)")]
    [InlineData("def f(x):", "double Square(double x)")]
    [InlineData("elif x > 0:", "else if (x < 0)")]
    [InlineData("import numpy as np", "nothing to import")]
    [InlineData("x = 1; # one", "`//`")]
    [InlineData("x = 1; % one", "`//`")]
    [InlineData("if (x > 0 and x < 3) x = 1;", "`&&`")]
    [InlineData("var b = True;", "`true`")]
    [InlineData("var s = 'text';", "double quotes")]
    [InlineData("var s = \"open", "double quotes")]
    [InlineData("2 × x", "from the keyboard")]
    [InlineData("double Half(double x):", "no colon")]
    [InlineData("for (int k = 0, k < 3, k++) { }", "k < n; k++")]
    [InlineData("Dither.Exact(1, 2)[0]", "dither.At(k)")]
    [InlineData("x**2", "Math.Pow(x, 2)")]
    [InlineData("x^2", "Math.Pow(x, 2)")]
    [InlineData("double tolerance = 10^-6;", "1e-6")]
    [InlineData("len(xs)", "a.Length")]
    [InlineData("min(1, 2)", "Math.Min(x, y)")]
    [InlineData("np.sqrt(2)", "Math.Sqrt(x)")]
    [InlineData("print(x)", "Console.WriteLine(x)")]
    [InlineData("new ExpLqrIterator(gain, 1e-3, 0.1, filterStep=0.1)", "`filterStep: …`")]
    [InlineData("new ExpLqrIterator(gain, 1e-3, 0.1,\n    filterStep=0.1)", "`filterStep: …`")]
    [InlineData("for (j = 0; j < 3; j++) { }", "int j = …")]
    [InlineData("var it = ExpLqrIterator(gain, 1e-3, 0.1);", "new ExpLqrIterator(…)")]
    [InlineData("gain(1, 2)", "square brackets")]
    [InlineData("gain[0]", "two indices")]
    [InlineData("var total = 0; total += x;", "double total = 0")]
    [InlineData("double square = gain * gain.Transpose();", "A[0, 0]")]
    [InlineData("xs * xs", "Vec(a) * Vec(b)")]
    [InlineData("(xs * xs).Sum() / x**2", "Vec(a) * Vec(b)")]
    [InlineData("gain'", "A.Transpose()")]
    [InlineData("gain @ gain", "`A * B`")]
    [InlineData("xs[-1]", "x[^1]")]
    [InlineData("using var reader = new StringReader(\"\");", "using (var x = …)")]
    [InlineData("static class E { public static int Twice(this int n) => 2 * n; }", "stands in no class")]
    public async Task A_slip_gets_its_remedy(string code, string remedy) =>
        Assert.Contains(remedy, await learner.RunAsync(code));

    [Theory]
    [InlineData("static double Twice(this double x) => 2 * x; Console.Write(2.0.Twice());", "4")]
    [InlineData("using (var reader = new StringReader(\"a\")) { Console.Write(reader.ReadToEnd()); }", "a")]
    [InlineData("Console.Write(Vec(xs) * Vec(xs));", "14")]
    [InlineData("Console.Write(xs[^1] + Vec(xs)[^1]);", "6")]
    [InlineData("double half = (double)(7 / 2); int whole = 7 / 2; Console.Write(half + whole + 7 / 2.0);", "9.5")]
    [InlineData(
        "var o = new { Inner = new { gain } }; Console.Write($\"{o?.Inner.gain[0, 1]}{xs[0]:F1}\");",
        "-2.51.0"
    )]
    [InlineData(
        "class Vector : List<int>; class Own : Vector { public int A => base[0]; } Console.Write(new Own { 7 }.A);",
        "7"
    )]
    public async Task Right_code_and_what_the_remedies_say_to_write_run_without_a_word(string code, string printed) =>
        Assert.Equal(printed, await learner.RunAsync(code));

    [Theory]
    [InlineData("Math.Max(Math.Abs(1)\n    2);")]
    [InlineData("int n = \"for k in range(3): x**2\"; // and len(x)")]
    [InlineData("for (;;) if (x > 0) x = \"a\"; else x = 2;")]
    [InlineData("int n = x is > 0 and < 1;")]
    [InlineData("double lambda = x > 0 ? lambda : \"a\";")]
    [InlineData("gain[row: 0, column: \"a\"]")]
    [InlineData("(step: 1, size: 2).stepp")]
    public async Task CSharp_that_only_looks_like_a_slip_gets_no_remedy(string code) =>
        Assert.EndsWith("^", await learner.RunAsync(code));

    [Fact]
    public async Task An_exception_shows_the_learners_lines_and_the_shape_and_no_frame_of_a_library()
    {
        await learner.RunAsync("double Force(Matrix<double> k)\n{\n    return k[1, 1];\n}");

        Assert.Equal(
            """
            ArgumentOutOfRangeException: Specified argument was out of the range of valid values. (Parameter 'row')
              line 3 of another cell: return k[1, 1];
              line 3: Force(gain)
            k is 1×2. Indices start at 0, so the last is one less than the size.
            """,
            await learner.RunAsync("x = 2;\n#!csharp\nForce(gain)")
        );
    }

    [Theory]
    [InlineData("gain * gain", "gain is 1×2. ")]
    [InlineData("var v = Vec(xs); gain[0, 2] = v[2];", "gain is 1×2. v has length 3. ")]
    [InlineData("Enumerable.Range(0, 5).Select(i => gain[0, i])", "gain is 1×2. ")]
    public async Task An_exception_gives_the_sizes_on_its_line(string code, string sizes) =>
        Assert.Contains($"\n  line 1: {code}\n{sizes}", await learner.RunAsync(code));

    [Fact]
    public async Task An_exception_in_a_check_shows_the_line_and_what_the_answer_was_called_with()
    {
        string shown = await learner.RunAsync(
            """
            ExpLqrIterator Rescaled(Matrix<double> first, double step, double amplitude, double scale)
            {
                var start = first + gain - gain;
                return new ExpLqrIterator(start, step / scale, amplitude, filterStep: step);
            }
            Console.Write(Exercise.Check("05-units", Rescaled));
            """
        );

        Assert.Contains("line 3: var start = first + gain - gain;\nfirst is 2×3. gain is 1×2. ", shown);
        Assert.Contains("a 2×3 matrix first = [-0.2 0 0; 0 -0.1 -0.1], step = 0.002, amplitude = 0.04", shown);
    }

    [Fact]
    public async Task A_division_of_whole_numbers_is_named_before_the_hint()
    {
        string shown = await learner.RunAsync(Demodulate(Sum + "return 2 / N * total / amplitude;"));

        Assert.StartsWith("warning: 2 / N is worked out in whole numbers\n  line 7: ", shown);
        Assert.Contains("✗ Not yet. The warning above is the likely cause.", shown);
        Assert.DoesNotContain("warning", await learner.RunAsync(Demodulate("return 1;")));
    }

    [Fact]
    public async Task A_throw_left_above_an_answer_is_named_and_a_blank_is_still_a_blank()
    {
        const string Blank = "throw new NotImplementedException();\n";

        string shown = await learner.RunAsync(Demodulate(Blank + Sum + "return 2.0 / N * total / amplitude;"));

        Assert.Contains($"line 3: {Blank}          ^\nDelete this line.", shown);
        Assert.Contains("The blank's throw ends your function", shown);
        Assert.StartsWith("○ Not tried yet. Fill in the blank", await learner.RunAsync(Demodulate(Blank)));
    }

    private static string Demodulate(string body) =>
        $$"""
            double Demodulate(double[] dither, double[] costs, double amplitude)
            {
            {{body}}
            }
            Console.Write(Exercise.Check("03-any-wave", Demodulate));
            """;

    public sealed class Learner : IAsyncLifetime, IDisposable
    {
        private readonly TestCourse course = new();
        private KernelProcess kernel;

        /// <summary>What the latest cell showed as Markdown.</summary>
        public string Markdown { get; private set; }

        public async Task InitializeAsync()
        {
            Paths.Copy(Repo.At("docs", "csharp.md"), course.At("docs", "csharp.md"));
            await RealKernel.Restored;
            new CourseFolder(course.Root).PublishLibrary();
            kernel = new(KernelTool.Assembly, course.At("notebooks"), host: "explqr");
            await kernel.Started;
            await RunAsync(TestCourse.SetUp);
            await RunAsync("""var gain = Mat("-0.3 -2.5"); double[] xs = [1, 2, 3]; double x = 2;""");
        }

        /// <summary>What the cell prints, and then its error.</summary>
        public async Task<string> RunAsync(string code)
        {
            string printed = Markdown = "";
            CellFailure failure = await kernel.RunAsync(new(code, "csharp"), output =>
            {
                printed += output.Content["text"];
                Markdown += output.Content["data"]?["text/markdown"];
            });
            return printed + failure?.Message;
        }

        public Task DisposeAsync() => Task.CompletedTask;

        public void Dispose()
        {
            kernel?.Dispose();
            course.Dispose();
        }
    }
}
