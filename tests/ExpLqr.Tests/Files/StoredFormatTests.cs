namespace ExpLqr.Tests;

/// <summary>Files of the first release, and of other programs, which every later release must still open.</summary>
public sealed class StoredFormatTests
{
    [Theory]
    [InlineData("all-keys.json")]
    [InlineData("continuous")]
    public void A_continuous_problem_opens_as_a_file_and_as_a_folder(string name)
    {
        var problem = Problem(name);
        Assert.Equal(Rows([1, 0.5], [0, 1]), problem.Plant.A);
        Assert.Equal(Rows([0.125], [0.5]), problem.Plant.B);
        Assert.Equal((Rows([1, 0], [0, 2]), Rows([3])), (problem.Weights.Q, problem.Weights.R));
        Assert.Equal((Rows([-0.5, -1]), 64, "double integrator"), (problem.InitialGain, problem.Horizon, problem.Name));
    }

    [Theory]
    [InlineData("numpy-savetxt")]
    [InlineData("pandas-to-csv")]
    [InlineData("pandas-decimal-comma")]
    [InlineData("octave-dlmwrite")]
    public void A_folder_opens_as_each_program_wrote_it(string name)
    {
        var problem = Problem(name);
        Assert.Equal(Rows([0, 1, 2], [-0.25, 0.5, 0], [1e-7, 0, 0.125]), problem.Plant.A);
        Assert.Equal(Rows([0, 1], [1, 0], [0.5, -1.25]), problem.Plant.B);
        Assert.Equal((Identity(3), Rows([2, 0.5], [0.5, 1])), (problem.Weights.Q, problem.Weights.R));
        Assert.Equal(Rows([0, -0.5, 1.125], [1, 2.5, 0]), problem.GivenGain);
    }

    [Fact]
    public void The_flat_lists_and_scalars_of_jsonencode_get_their_shapes()
    {
        var problem = Problem("octave-jsonencode.json");
        Assert.Equal(
            (Rows([0], [0.5]), Rows([0.1]), Rows([0, -0.5])),
            (problem.Plant.B, problem.Weights.R, problem.GivenGain)
        );
    }

    [Theory]
    [InlineData("octave-v6.mat")]
    [InlineData("octave-v7.mat")]
    [InlineData("octave-text.txt")]
    [InlineData("scipy.mat")]
    [InlineData("numpy.npz")]
    [InlineData("npy")]
    [InlineData("pandas.xlsx")]
    [InlineData("script.m")]
    public void A_model_opens_as_each_program_saved_it(string name)
    {
        var problem = ProblemFile.Load(Repo.TestData("Formats", "saved", name));
        Assert.Equal((Rows([1, 0.125], [-2, 0]), Rows([0], [0.5])), (problem.Plant.A, problem.Plant.B));
        Assert.Equal(
            (Rows([10, 0], [0, 1]), Rows([0.25]), Rows([2, -1])),
            (problem.Weights.Q, problem.Weights.R, problem.GivenGain)
        );
    }

    [Fact]
    public void A_motor_folder_opens() => AssertClose(404.02064968086506, Problem("motor").OptimalCost, 1e-10);

    [Theory]
    [InlineData("saved.csv")]
    [InlineData("saved.json")]
    [InlineData("matlab.txt")]
    [InlineData("solve.json")]
    [InlineData("tune.jsonl")]
    public void A_gain_opens(string name) =>
        Assert.Equal(Rows([-0.5, -1]), MatrixFile.Load(Repo.TestData("Formats", "v1", "gains", name)));

    [Theory]
    [InlineData("cart-pole.json")]
    [InlineData("two-tanks")]
    [InlineData("dfim")]
    public void Each_sample_problem_is_ready_to_learn_from(string name)
    {
        var problem = ProblemFile.Load(Repo.At("data", name));
        Assert.InRange(problem.RelativeCostError(problem.InitialGain), 0.05, 5);
        Assert.Null(problem.HorizonWarning(problem.InitialGain));
    }

    private static LqrProblem Problem(string name) =>
        ProblemFile.Load(Repo.TestData("Formats", "v1", "problems", name));
}
