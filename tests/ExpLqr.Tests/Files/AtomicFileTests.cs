namespace ExpLqr.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [UnixFact]
    public async Task A_write_that_runs_out_of_room_leaves_the_old_file_and_nothing_else()
    {
        const string NoRoom = "trap '' XFSZ; ulimit -f 0; exec \"$@\"";
        string path = folder.Write("K.csv", "old");
        var start = Tool.Program(
            "sh",
            "-c",
            NoRoom,
            "sh",
            "dotnet",
            Tool.Dll,
            "solve",
            "--method",
            "riccati",
            "--save-gain",
            path
        );

        // The runtime would otherwise map its code through a file, which the limit forbids too.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Outcome run = await Tool.Run(start);

        Assert.Contains("K.csv", run.Error);
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Theory]
    [InlineData(null, "whole", "whole")]
    [InlineData(null, "who", null)]
    [InlineData("old", "whole", "old")]
    public void A_partial_file_takes_the_place_of_a_missing_one_if_it_is_whole(
        string? file,
        string partial,
        string? expected
    )
    {
        string path = file is null ? folder.At("state.json") : folder.Write("state.json", file);
        folder.Write("state.json.partial", partial);

        AtomicFile.RequireWritable(path);
        bool recovered = AtomicFile.Recover(path, candidate => File.ReadAllText(candidate) == "whole");

        Assert.Equal(expected, File.Exists(path) ? File.ReadAllText(path) : null);
        Assert.Equal(expected == partial, recovered);
    }
}
