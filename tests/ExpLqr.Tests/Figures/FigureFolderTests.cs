namespace ExpLqr.Tests;

public sealed class FigureFolderTests : IDisposable
{
    private readonly FigureRuns runs = new();

    public void Dispose() => runs.Dispose();

    [Theory]
    [InlineData("index.html", "mine")]
    [InlineData("manifest.json", """{"name": "my web app"}""")]
    public async Task Someone_elses_page_or_manifest_is_not_overwritten(string name, string text)
    {
        runs.Folder.Write($"site/{name}", text);
        Assert.Equal(2, (await runs.Try("site")).ExitCode);
        Assert.Equal(2, (await runs.Try($"site/{name}")).ExitCode);
        Assert.Equal(text, runs.Text("site", name));
    }

    [Fact]
    public async Task A_page_with_no_record_as_from_release_1_2_or_one_that_was_edited_is_kept_and_linked()
    {
        const string Page = "<section id=\"theorem\">A chart that is stored nowhere else.</section>";
        runs.Folder.Write("out/index.html", Page);
        runs.Folder.Write("out/manifest.json", """{"parameters": {"step": 5}, "captions": {"theorem": "Old."}}""");
        await runs.Make("out", "--only", "idea");
        await runs.Make("out", "--only", "cascade");

        string kept = Assert.Single(KeptPages());
        Assert.Equal(Page, runs.Text("out", kept));
        Assert.Contains($"href=\"{kept}\"", runs.Text("out", "index.html"), StringComparison.Ordinal);
        Assert.Equal(5, (int)runs.Manifest("out")["earlier"][1]["parameters"]["step"]);

        string edited = runs.Text("out", "index.html") + "My remark.";
        runs.Folder.Write("out/index.html", edited);
        await runs.Make("out", "--only", "idea");
        Assert.Equal(edited, runs.Text("out", KeptPages().Single(page => page != kept)));

        IEnumerable<string> KeptPages() =>
            runs.Files("out").Where(file => file.StartsWith("index-", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_file_that_the_command_read_is_not_overwritten()
    {
        string gain = runs.Folder.Write("out/trajectories.csv", File.ReadAllText(Repo.At("data", "dfim", "K0.csv")));
        var outcome = await runs.Try("out", "--gain", gain);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("which this command reads", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(["trajectories.csv"], runs.Files("out"));
    }

    [Fact]
    public async Task A_CSV_that_another_program_has_locked_is_named_before_the_runs()
    {
        using var excel = File.Open(
            runs.Folder.Write("out/trajectories.csv", "old"),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );
        var outcome = await runs.Try("out", "--only", "trajectories");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("trajectories.csv: cannot write", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("Making", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Figures_of_two_plants_in_one_folder_each_name_their_own()
    {
        await runs.Make("out", "--only", "trajectories");
        await runs.Make("out", Repo.At("data", "cart-pole.json"), "--only", "spectral-radius");

        string[] sections = runs.Text("out", "index.html").Split("<section id=");
        Assert.Contains("<h1>EXP-LQR</h1>", sections[0], StringComparison.Ordinal);
        Assert.Contains("Plant: cart-pole.</figcaption>", sections[1], StringComparison.Ordinal);
        Assert.Contains("Plant: dfim.</figcaption>", sections[2], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Edited_LaTeX_stays_and_a_changed_source_goes_beside_it()
    {
        string[] only = ["--only", "cost-error", "trajectories"];
        await runs.Make("out", only);
        string edited = runs.Text("out", "cost-error.tex").Replace("Iteration", "Step");
        runs.Folder.Write("out/cost-error.tex", edited);
        runs.Folder.Write("out/trajectories.tex", runs.Text("out", "trajectories.tex").ReplaceLineEndings("\r\n"));

        Assert.Contains(
            "Kept cost-error.tex, which was edited.",
            (await runs.Make("out", only)).Error,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("cost-error.tex.new", runs.Files("out"));

        Assert.Contains(
            "compare it with cost-error.tex.new",
            (await runs.Make("out", [.. only, "--step", "3e-8"])).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(edited, runs.Text("out", "cost-error.tex"));
        Assert.All(["cost-error.tex.new", "trajectories.tex"], file =>
            Assert.Contains(@"3 \times 10^{-8}", runs.Text("out", file), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Figures_that_are_not_made_again_keep_their_place_on_the_page_and_their_parameters()
    {
        await runs.Make("out", "--only", "cost-error,trajectories");
        await runs.Make("out", "--only", "trajectories", "--step", "2e-8");
        await runs.Make("out", "--only", "trajectories", "--step", "3e-8");

        string[] sections =
        [
            .. runs.Text("out", "index.html")
                .Split('\n')
                .Where(line => line.StartsWith("<section id", StringComparison.Ordinal)),
        ];
        Assert.Equal(["""<section id="trajectories">""", """<section id="cost-error" class="earlier">"""], sections);
        var earlier = Assert.Single(runs.Manifest("out")["earlier"].AsArray());
        Assert.Equal(["cost-error"], earlier["captions"].AsObject().Select(caption => caption.Key));
        Assert.Equal(1e-7, (double)earlier["parameters"]["step"]);
    }
}
