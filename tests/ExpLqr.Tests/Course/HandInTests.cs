using System.IO.Compression;
using System.Text;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class HandInTests : IDisposable
{
    private static readonly byte[] Notebook = Sample.Of("1").ToBytes();

    private readonly TempFolder folder = new();
    private readonly HandInReader reader = new();

    public void Dispose()
    {
        reader.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_notebook_is_found_under_any_name_and_every_other_file_is_accounted_for()
    {
        foreach (
            string name in new[] { "a/03.ipynb.json", "b/homework", "b/.ipynb_checkpoints/03.ipynb", "b/._03.ipynb" }
        )
        {
            Sample.Write(folder.At("in", name), "1");
        }

        folder.Write("in/a/data.json", "{}");
        Sample.Zip(folder.At("in", "essay.docx"), ("x.ipynb", Notebook));

        Assert.Equal(
            ["a/03.ipynb.json", "a/data.json: not marked", "b/homework", "essay.docx: not marked"],
            Found("in")
        );
    }

    [Fact]
    public void A_bulk_download_is_named_from_its_top_and_the_zips_inside_it_are_opened()
    {
        byte[] inner = File.ReadAllBytes(
            Sample.Zip(folder.At("inner.zip"), ("03.ipynb", Notebook), ("__MACOSX/._03.ipynb", [0]))
        );
        Sample.Zip(
            folder.At("bulk.zip"),
            ("Zoé_1/hw.zip", inner),
            ("bo\\03.ipynb", Notebook),
            ("cy/", []),
            ("cy/cut.zip", inner[..40])
        );

        Assert.Equal(["Zoé_1/hw.zip/03.ipynb", "bo/03.ipynb", "cy/cut.zip: unreadable"], Found("bulk.zip"));
    }

    [Fact]
    public void No_name_in_a_zip_leads_out_of_it_or_onto_another()
    {
        Sample.Zip(
            folder.At("hw.zip"),
            ("../../a.ipynb", Notebook),
            ("/a.ipynb", Notebook),
            ("C:\\..\\b.ipynb", Notebook)
        );

        Assert.Equal(["a.ipynb", "a (2).ipynb", "C_/b.ipynb"], Found("hw.zip"));
        Assert.Equal(["hw.zip"], Paths.FilesUnder(folder.Root));
    }

    [Fact]
    public void A_member_that_is_too_large_or_too_deep_is_refused_and_the_rest_is_read()
    {
        byte[] nested = Notebook;
        for (int depth = 0; depth < HandInReader.MostNestedZips; depth++)
        {
            nested = File.ReadAllBytes(Sample.Zip(folder.At($"{depth}.zip"), ("z", nested)));
        }

        Sample.Zip(
            folder.At("hw.zip"),
            ("big.ipynb", new byte[HandInReader.MostFileBytes + 1]),
            ("ok.ipynb", Notebook),
            ("z", nested)
        );

        Assert.Equal(["big.ipynb: unreadable", "ok.ipynb", "z/z/z: unreadable"], Found("hw.zip"));
    }

    [Fact]
    public void The_files_of_a_whole_course_that_was_handed_in_share_one_row()
    {
        Sample.Zip(
            folder.At("hw.zip"),
            ("c/notebooks/setup.csx", [1]),
            ("c/notebooks/01.ipynb", Notebook),
            ("c/README.md", [1]),
            ("c/mine.pdf", [1])
        );

        Assert.Equal(
            ["c/mine.pdf: not marked", "c/notebooks/01.ipynb", "c/notebooks/setup.csx: not marked"],
            Found("hw.zip")
        );
    }

    [Fact]
    public void Names_in_a_legacy_code_page_stay_apart_and_are_flagged_and_the_others_are_left_alone()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        using (ZipArchive zip = ZipFile.Open(folder.At("hw.zip"), ZipArchiveMode.Create, cyrillic))
        {
            foreach (string name in new[] { "ana/01.ipynb", "Иван/01.ipynb", "Олег/01.ipynb" })
            {
                using Stream stream = zip.CreateEntry(name).Open();
                stream.Write(Notebook);
            }
        }

        var files = Resolve("hw.zip");

        Assert.All(files, file =>
            Assert.Equal(
                (null, !file.Label.StartsWith("ana/", StringComparison.Ordinal)),
                (file.Obstacle, file.MayBeGarbled)
            )
        );
        Assert.Equal(3, files.DistinctBy(file => Path.GetDirectoryName(file.Label)).Count());
    }

    [Theory]
    [InlineData("docs/a.ipynb", false, true)]
    [InlineData("notebooks/a.ipynb", false, true)]
    [InlineData("handed-in/a.ipynb", false, false)]
    [InlineData("handed-in/ana/notebooks/a.ipynb", false, false)]
    [InlineData("mine/a.ipynb", true, true)]
    public void A_notebook_is_the_users_own_by_its_place_or_by_their_word(string path, bool inPlace, bool isOwn)
    {
        var names = new NotebookNames(new(RealPath.Of(folder.Root)), folder.At("out"), reader, inPlace);

        Assert.Equal(isOwn, Assert.Single(names.Resolve([Sample.Write(folder.At(path), "1")])).IsOwn);
    }

    private IReadOnlyList<HandIn> Resolve(string name) =>
        new NotebookNames(CourseFiles.Course, folder.At("out"), reader).Resolve([folder.At(name)]);

    private IEnumerable<string> Found(string name) =>
        Resolve(name).Select(file => file.Obstacle is null ? file.Label : $"{file.Label}: {file.Obstacle.Run}");
}
