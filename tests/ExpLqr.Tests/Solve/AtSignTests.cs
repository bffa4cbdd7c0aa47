namespace ExpLqr.Tests;

public class AtSignTests
{
    [Fact]
    public async Task A_name_that_begins_with_an_at_sign_is_a_file()
    {
        using var folder = new TempFolder();

        Array.ForEach(["@plant/A.csv", "@plant/B.csv"], name => folder.Write(name, "1"));
        var start = Tool.StartInfo(
            "solve",
            "@plant",
            "--method",
            "riccati",
            "--q",
            "1",
            "--r",
            "1",
            "--save-gain",
            "@K.csv"
        );
        start.WorkingDirectory = folder.Root;

        Outcome run = await Tool.Run(start);

        // For x' = x + u with q = r = 1, the best gain is minus the inverse of the golden ratio.
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal((1 - Math.Sqrt(5)) / 2, MatrixFile.Load(folder.At("@K.csv"))[0, 0], 1e-12);
    }
}
