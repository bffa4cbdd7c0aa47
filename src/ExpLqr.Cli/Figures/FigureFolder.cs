using System.Text;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// The folder that <c>figures</c> fills. It replaces the files of the figures that it makes, but no edited LaTeX, and
/// touches no others.
/// </summary>
internal sealed class FigureFolder
{
    private const string PageName = "index.html";
    private const string ManifestName = "manifest.json";

    /// <summary>Holds the <see cref="PageRecord"/>, which is too large for a manifest that people read.</summary>
    private const string RecordName = ".explqr-page.json";

    private readonly FigureWriter _writer;
    private readonly FigureWidth _width;

    private readonly JsonObject? _earlierManifest;
    private PageSection[] _earlierSections = [];

    /// <summary>
    /// Makes the folder and looks at what it holds, so that a bad one, or a file that is locked, is refused before the
    /// long runs.
    /// </summary>
    public FigureFolder(string root, IEnumerable<string> figureNames, FigureWidth width)
    {
        (_writer, _width) = (new(root), width);
        string[] extensions = [.. FigureFiles.DataFormats, "tex.new", .. FigureFiles.PictureFormats];
        string[] files =
        [
            PageName,
            ManifestName,
            RecordName,
            .. figureNames.SelectMany(name => extensions.Select(extension => $"{name}.{extension}")),
        ];
        foreach (string path in files.Select(_writer.At))
        {
            Inputs.RequireUnread(path, "--out");
            AtomicFile.RequirePlace(path);
        }

        // A LaTeX file may be read-only because it was edited, and then it is not replaced.
        _writer.RequireWritable(files.Where(file => !file.Contains(".tex")));
        _earlierManifest = FigureManifest.Parse(Read(ManifestName));
        foreach (string name in new[] { ManifestName, PageName })
        {
            Require.That(
                _earlierManifest is not null || Read(name) == "",
                $"{_writer.At(name)} is not known to be explqr's, and would be lost. Choose another folder with --out."
            );
        }
    }

    public string Index => _writer.At(PageName);

    /// <summary>Whether a file could not be replaced, as when it was opened in Excel during the runs.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>All that needs no browser.</summary>
    public void WriteData(StudyFigure[] figures)
    {
        foreach (StudyFigure figure in figures)
        {
            (string name, string caption) = (
                figure.Name,
                LatexText.Label(figure.Caption) + LatexText.Of(figure.PlantSentence)
            );
            if (figure.Chart is { } chart)
            {
                Write($"{name}.csv", Encoding.UTF8.GetBytes(chart.Table.ToCsv()));
                WriteTex(name, new PgfPlots(name, chart.ToFigure(_width.Theme), chart.Table, _width).Source(caption));
            }
            else
            {
                _writer.Write($"{name}.svg", figure.Diagram!.Svg);
                var heading = PgfPlots.Heading(name, @"\usepackage{tikz}", isWide: false, caption);
                WriteTex(name, string.Join('\n', heading.Append(figure.Diagram.Tikz)));
            }
        }

        _earlierSections = Array.FindAll(EarlierSections(), section =>
            figures.All(figure => figure.Name != section.Name)
        );
    }

    /// <summary>
    /// The page and the manifest, which list the files written so far, and keep what they said of figures not made this
    /// time.
    /// </summary>
    public void WritePage(Study study, StudyFigure[] figures)
    {
        // An edited LaTeX file was not written, but is the figure's all the same.
        SortedSet<string> files = new(
            [.. _writer.Written, .. figures.Select(figure => $"{figure.Name}.tex"), PageName, ManifestName, RecordName],
            StringComparer.Ordinal
        );
        PageSection[] made = [.. figures.Select(figure => FigurePage.Section(study, figure, files))];
        string page = FigurePage.Of(study.Problem, made, _earlierSections);
        _writer.Write(ManifestName, FigureManifest.Of(study, figures, _width, files, _earlierManifest));
        _writer.Write(PageName, page);
        _writer.Write(RecordName, new PageRecord(TexStamp.Checksum(page), [.. made, .. _earlierSections]).ToJson());
    }

    /// <summary>
    /// A file that was locked during the runs stays, and the new one goes beside it, so that their work is not lost.
    /// </summary>
    public void Write(string name, byte[] content)
    {
        try
        {
            _writer.RequireWritable([name]);
            _writer.Write(name, content);
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            HasFailed = true;
            _writer.Write($"{name}.new", content);
            Console.Error.WriteLine(
                $"{error.Message} It is still the old one. "
                    + $"The new one is {name}.new: close the file, and rename that one."
            );
        }
    }

    private void WriteTex(string name, string source)
    {
        if (_writer.WriteTex($"{name}.tex", source) is { } message)
        {
            Console.Error.WriteLine(message);
        }
    }

    /// <summary>
    /// What the page in the folder shows. One that is not as recorded may hold a person's edits, or figures that are
    /// stored nowhere else, so it is kept under another name, and the new page links to it.
    /// </summary>
    private PageSection[] EarlierSections()
    {
        string page = Read(PageName);
        string checksum = TexStamp.Checksum(page);
        if (PageRecord.Parse(Read(RecordName)) is { } record && record.Checksum == checksum)
        {
            return record.Sections;
        }

        if (page == "")
        {
            return [];
        }

        string name = $"index-{checksum}";
        _writer.Write($"{name}.html", File.ReadAllBytes(Index));
        Console.Error.WriteLine($"Kept the earlier {PageName} as {name}.html.");
        return [new(name, null, $"""<h2><a href="{name}.html">More figures</a></h2>""")];
    }

    private string Read(string name) => File.Exists(_writer.At(name)) ? File.ReadAllText(_writer.At(name)) : "";
}
