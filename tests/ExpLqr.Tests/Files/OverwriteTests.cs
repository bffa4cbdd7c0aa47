using System.Runtime.Versioning;

namespace ExpLqr.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class OverwriteTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [UnixFact]
    public async Task No_name_for_a_file_that_was_read_can_be_written_over()
    {
        Array.ForEach(["plant/A.csv", "plant/B.csv", "plant/R.csv", "weight.csv"], name => _folder.Write(name, "0.5"));
        Directory.CreateSymbolicLink(_folder.At("alias"), "plant");
        File.CreateSymbolicLink(_folder.At("link.csv"), "alias/A.csv");
        foreach (
            string target in (string[])["plant/B.csv", "alias/B.csv", "link.csv", "plant/R.csv", "plant/../weight.csv"]
        )
        {
            Outcome run = await Tool.Run(
                "solve",
                _folder.At("plant"),
                "--q",
                _folder.At("weight.csv"),
                "--r",
                "1",
                "--method",
                "riccati",
                "--save-gain",
                _folder.At(target)
            );
            Assert.Equal((2, "0.5"), (run.ExitCode, File.ReadAllText(_folder.At(target))));
            Assert.Contains("would overwrite", run.Error, StringComparison.Ordinal);
        }
    }

    [UnixFact]
    public void Saving_keeps_a_file_s_permissions()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        string path = _folder.Write("K.csv", "1");
        File.SetUnixFileMode(path, Mode);
        MatrixFile.Save(Rows([2]), path);
        Assert.Equal((Mode, Rows([2])), (File.GetUnixFileMode(path), MatrixFile.Load(path)));
    }

    public void Dispose() => _folder.Dispose();
}
