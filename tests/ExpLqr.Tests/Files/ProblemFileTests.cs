using System.Globalization;
using System.Text;

namespace ExpLqr.Tests;

public sealed class ProblemFileTests : IDisposable
{
    private const string Clean =
        """{"A": [[1, 0.1], [0, 1]], "B": [[0], [0.5]], "Q": [[1, 0], [0, 2]], "R": [[3]], "K0": [[-1, -1]]}""";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("\"K0\"", "\"k0\"")]
    [InlineData("[[0], [0.5]]", "[0, 0.5]")]
    [InlineData("[[0], [0.5]]", "\"[0; 0.5]\"")]
    [InlineData("[[0], [0.5]]", "[[0, 0.5]]")]
    [InlineData("[[3]]", "3")]
    [InlineData("[[1, 0], [0, 2]]", "[1, 2]")]
    [InlineData("[[1, 0], [0, 2]]", "\"diag([1 2])\"")]
    [InlineData("{", "{\"C\": [1, 0], \"D\": 0, \"N\": [0, 0], \"Ts\": 0.1, ")]
    [InlineData("[[3]]", "[\"3\",]")]
    [InlineData("[[-1, -1]]", "[\u22121, -1.0]")]
    [InlineData("{", "// \"NaN\r{\"horizon\": 20.0, \"dt\": 0.1, \"continuous\": false, \"name\": null, ")]
    public void Each_way_to_write_the_file_reads_the_same(string part, string instead)
    {
        var problem = Load(part, instead);
        Assert.Equal(
            (Rows([1, 0.1], [0, 1]), Rows([0], [0.5]), Rows([3])),
            (problem.Plant.A, problem.Plant.B, problem.Weights.R)
        );
        Assert.Equal(Rows([1, 0], [0, 2]), problem.Weights.Q);
        Assert.Equal((Rows([-1, -1]), 20, "plant"), (problem.InitialGain, problem.Horizon, problem.Name));
    }

    [Fact]
    public void With_one_state_a_flat_B_is_a_row_and_a_flat_K0_a_column()
    {
        var problem = Load(Clean, """{"A": 0.5, "B": [1, 2], "Q": 1, "R": [[1, 0], [0, 1]], "K0": [0, -0.25]}""");
        Assert.Equal((Rows([1, 2]), Rows([0], [-0.25])), (problem.Plant.B, problem.InitialGain));
    }

    [Fact]
    public void Euler_is_used_when_asked_for() =>
        Assert.Equal(
            Rows([1.5, 0.05], [0, 1.5]),
            Load("{", """{"continuous": true, "dt": 0.5, "discretization": "Euler", """).Plant.A
        );

    [Theory]
    [InlineData("{", "{\"S\": [[1], [0]], ", "S looks like a cross term")]
    [InlineData("{", "{\"N\": [[1], [0]], ", "no cross term")]
    [InlineData("{", "{\"horizn\": 5, ", "\"horizn\" is not known")]
    [InlineData("{", "{\"r\": 1, ", "\"R\" appears twice")]
    [InlineData("{", "{\"dt\": 0.1, ", "without \"continuous\"")]
    [InlineData("{", "{\"continuous\": true, ", "needs \"dt\"")]
    [InlineData("{", "{\"continuous\": true, \"dt\": 0, ", "dt must be a positive")]
    [InlineData("{", "{\"continuous\": true, \"dt\": 1e4, ", "overflows")]
    [InlineData("{", "{\"continuous\": true, \"dt\": 1, \"discretization\": \"tustin\", ", "\"tustin\"")]
    [InlineData("{", "{\"discretization\": \"euler\", ", "needs \"continuous\"")]
    [InlineData("{", "{\"continuous\": \"maybe\", ", "true or false")]
    [InlineData("{", "{\"horizon\": 2.5, ", "whole number")]
    [InlineData("{", "{\"horizon\": 1e12, ", "1,000,000")]
    [InlineData("{", "{\"name\": \"\\ud800\", ", "escape")]
    [InlineData("\"R\": [[3]], ", "", "R is missing")]
    [InlineData(", \"R\"", "\n\n\"R\"", "line 3: this is not valid JSON")]
    [InlineData("[0, 1]]", "[0]]", "A, row 2 has 1 entries")]
    [InlineData("0.1", "NaN", "A, row 1, column 2: \"NaN\" is not a finite")]
    [InlineData("0.1", "null", "A, row 1, column 2: null")]
    [InlineData("0.1", "\"0,1\"", "decimal point")]
    [InlineData("[[0], [0.5]]", "[[0, 0.5, 1]]", "B is 1x3")]
    [InlineData("[[1, 0], [0, 2]]", "[1, 2, 3]", "Q is 1x3, but must be 2x2")]
    [InlineData("[[1, 0], [0, 2]]", "-1", "Q is not positive semidefinite")]
    [InlineData("{", "{\"Ts\": 0, ", "needs \"dt\"")]
    [InlineData("{", "{\"Ts\": 0.1, \"dt\": 0.2, ", "either could be the sample time")]
    [InlineData("[0, 2]", "[0.5, 2]", "Q is not symmetric: row 1, column 2 is 0, but row 2, column 1 is 0.5")]
    [InlineData("[[3]]", "0", "R is not positive definite")]
    [InlineData("[[-1, -1]]", "[-1, -1, -1]", "K0 is 1x3")]
    [InlineData("[[0], [0.5]]", "[1, 0]", "cannot be stabilised")]
    [InlineData(Clean, "1,2\n3,4", "give their folder")]
    public void What_is_wrong_is_refused_with_the_file_and_the_cause(string part, string instead, string words) =>
        AssertRefused(() => Load(part, instead), "plant.json: ", words);

    [Theory]
    [InlineData("[1, 1]", "The convention here is u = +Kx")]
    [InlineData("[1, -1]", "radius below 1")]
    public void A_start_that_does_not_stabilise_is_explained_and_the_optimum_is_still_there(string gain, string words)
    {
        var problem = Load("[[-1, -1]]", gain);
        AssertRefused(() => problem.InitialGain, "plant.json: ", words);
        Assert.InRange(problem.Plant.SpectralRadius(problem.OptimalGain), 0, 0.99);
    }

    [Fact]
    public void A_name_in_Shift_JIS_is_harmless_unless_it_hides_a_backslash()
    {
        Assert.Equal(Rows([3]), Named("倒立振子").Weights.R);
        AssertRefused(() => Named("倒立振子の表"), "not valid JSON", "UTF-8");

        LqrProblem Named(string name)
        {
            string text = $"{{\"name\": \"{name}\", {Clean[1..]}";
            File.WriteAllBytes(
                _folder.At("p.json"),
                CodePagesEncodingProvider.Instance.GetEncoding(932).GetBytes(text)
            );
            return ProblemFile.Load(_folder.At("p.json"));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_saved_problem_reads_back_exactly(bool withGain)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var random = RandomProblem(3, 2, seed: 4);
        var saved = new LqrProblem(
            random.Plant,
            random.Weights,
            withGain ? random.InitialGain : null,
            1234,
            "\"Größe\" \u2212 NaN // \\"
        );
        ProblemFile.Save(saved, _folder.At("p.json"));
        Assert.Equal(Parts(saved), Parts(ProblemFile.Load(_folder.At("p.json"))));

        static object Parts(LqrProblem p) =>
            (p.Plant.A, p.Plant.B, p.Weights.Q, p.Weights.R, p.GivenGain, p.Horizon, p.Name);
    }

    public void Dispose() => _folder.Dispose();

    private LqrProblem Load(string part, string instead) =>
        ProblemFile.Load(_folder.Write("plant.json", Clean.Replace(part, instead, StringComparison.Ordinal)));
}
