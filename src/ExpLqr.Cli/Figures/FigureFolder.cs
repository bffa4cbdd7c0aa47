using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// The folder that <c>figures</c> fills. It replaces the files of the figures that it makes, but no edited LaTeX, and
/// touches no others.
/// </summary>
internal sealed class FigureFolder
{
    private const string PageName = "index.html";
    private const string ManifestName = "manifest.json";

    private readonly FigureWriter _writer;
    private readonly FigureWidth _width;
    private readonly List<string> _kept = [];
    private readonly string _earlierPage;
    private readonly string _earlierManifest;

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
            .. figureNames.SelectMany(name => extensions.Select(extension => $"{name}.{extension}")),
        ];
        foreach (string path in files.Select(_writer.At))
        {
            Inputs.RequireUnread(path, "--out");
            Require.That(
                !Directory.Exists(path),
                $"{path} is a folder, where a file must go. Choose another folder with --out."
            );
        }

        // A LaTeX file may be read-only because it was edited, and then it is not replaced.
        _writer.RequireWritable(files.Where(file => !file.Contains(".tex", StringComparison.Ordinal)));
        (_earlierPage, _earlierManifest) = (
            Ours(PageName, FigurePage.IsOurs),
            Ours(ManifestName, FigureManifest.IsOurs)
        );
    }

    public string Index => _writer.At(PageName);

    /// <summary>Whether a file could not be replaced, as when it was opened in Excel during the runs.</summary>
    public bool HasFailed { get; private set; }

    public bool HasPictures(StudyFigure[] figures) =>
        figures.Any(figure => File.Exists(_writer.At($"{figure.Name}.pdf")));

    /// <summary>All that needs no browser.</summary>
    public void WriteData(StudyRuns runs, StudyFigure[] figures)
    {
        foreach (StudyFigure figure in figures)
        {
            string caption = figure.Caption + LatexText.Of(figure.PlantSentence);
            if (figure is { Chart: { } chart, Table: { } table })
            {
                Write($"{figure.Name}.csv", System.Text.Encoding.UTF8.GetBytes(table.ToCsv()));
                WriteTex(
                    figure.Name,
                    new PgfPlots(figure.Name, chart.ToFigure(_width.Theme), table, _width).Source(caption)
                );
            }
            else
            {
                _writer.Write($"{figure.Name}.svg", figure.Diagram!.Svg);
                WriteTex(
                    figure.Name,
                    string.Join(
                        '\n',
                        [
                            .. PgfPlots.Heading(figure.Name, @"\usepackage{tikz}", isWide: false, caption),
                            figure.Diagram.Tikz,
                        ]
                    )
                );
            }
        }

        WritePage(runs, figures);
    }

    /// <summary>
    /// The page and the manifest, which list the files written so far, and keep what they said of figures not made this
    /// time.
    /// </summary>
    public void WritePage(StudyRuns runs, StudyFigure[] figures)
    {
        var files = new SortedSet<string>(
            [.. _writer.Written, .. _kept, PageName, ManifestName],
            StringComparer.Ordinal
        );
        _writer.Write(PageName, FigurePage.Of(runs, figures, files, _earlierPage));
        _writer.Write(ManifestName, FigureManifest.Of(runs, figures, _width, files, _earlierManifest));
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
                $"{error.Message} It is still the old one. The new one is {name}.new: close the file, and rename that one."
            );
        }
    }

    private void WriteTex(string name, string source)
    {
        if (_writer.WriteTex($"{name}.tex", source) is { } message)
        {
            _kept.Add($"{name}.tex");
            Console.Error.WriteLine(message);
        }
    }

    /// <summary>
    /// The text of a file that an earlier run wrote, or nothing. Someone else's file of that name is refused.
    /// </summary>
    private string Ours(string name, Func<string, bool> isOurs)
    {
        string path = _writer.At(name),
            text = File.Exists(path) ? File.ReadAllText(path) : "";
        Require.That(
            text.Length == 0 || isOurs(text),
            $"{path} was not written by explqr, and would be lost. Choose another folder with --out."
        );
        return text;
    }
}
