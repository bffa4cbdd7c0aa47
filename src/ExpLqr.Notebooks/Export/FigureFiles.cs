using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Saves a chart for a paper, as <c>explqr figures</c> saves its own.</summary>
public static partial class FigureFiles
{
    /// <summary>The formats that need no browser, and then those that do.</summary>
    internal static readonly string[] DataFormats = ["csv", "tex"],
        PictureFormats = ["svg", "pdf", "png"];

    /// <summary>
    /// Writes the chart in 8-point Times, with dashes and markers that read in greyscale. Of a slider it writes the
    /// frame that shows first. The folder is made if need be. A LaTeX file that was edited is kept, and the new source
    /// goes beside it as <c>NAME.tex.new</c>.
    /// </summary>
    /// <param name="figure">The chart.</param>
    /// <param name="path">
    /// A file that ends in .pdf, .svg, .png, .csv or .tex, which is pgfplots source and brings its CSV. With no such
    /// ending, all five.
    /// </param>
    /// <param name="width">In inches, from 2.5 to 20; or 1 or 2 for the columns of an IEEE page.</param>
    /// <returns>A sentence that says what was written.</returns>
    /// <exception cref="IOException">
    /// A picture was asked for by its ending, and no Chrome, Edge or Chromium can draw it.
    /// </exception>
    public static string Save(this Figure figure, string path, double width = 1)
    {
        ArgumentNullException.ThrowIfNull(figure);
        ArgumentNullException.ThrowIfNull(path);
        string extension = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        string[] all = [.. DataFormats, .. PictureFormats];
        Require.That(
            all.Contains(extension) || !OtherPicture().IsMatch(extension),
            $"{path}: a chart is saved as .pdf, .svg, .png, .csv or .tex, but not as .{extension}."
        );
        (string name, string[] formats) = all.Contains(extension)
            ? (Path.GetFileNameWithoutExtension(path), extension == "tex" ? DataFormats : [extension])
            : (Path.GetFileName(path), all);
        Require.That(
            !formats.Contains("tex") || !SpecialToLatex().IsMatch(name),
            $"{path}: LaTeX cannot read a file whose name has a space or one of \\ {{ }} % # $ & ~ ^."
        );
        FigureWidth size = FigureWidth.Of(width);

        var writer = FigureWriter.Beside(path);
        writer.RequireWritable(formats.Select(format => $"{name}.{format}"));

        IReadOnlyList<Plot> panels = figure.Frames[figure.Start].Panels;
        figure = Figure.Grid(panels, figure.Columns);
        var table = ChartTable.SideBySide(panels);
        if (formats.Contains("csv"))
        {
            writer.Write($"{name}.csv", table.ToCsv());
        }

        string? kept = formats.Contains("tex")
            ? writer.WriteTex($"{name}.tex", new PgfPlots(name, figure, table, size).Source(caption: null))
            : null;
        string? obstacle = null;
        try
        {
            if (formats.Any(PictureFormats.Contains))
            {
                // A notebook's thread may have a context that the browser's replies would wait for.
                Task.Run(DrawAsync).GetAwaiter().GetResult();
            }
        }
        catch (BrowserException error) when (formats.Length > 1)
        {
            obstacle = $"PDF, SVG and PNG were not written. {error.Message}";
        }

        return Sentences.Join($"Wrote {string.Join(", ", writer.Written.DefaultIfEmpty("nothing"))}.", kept, obstacle);

        async Task DrawAsync()
        {
            CancellationToken stop = StopButton.Token;
            await using ChartRenderer renderer = await ChartRenderer.StartAsync();
            string svg = await renderer.SvgAsync(figure.ToJson(size.Theme), size.Theme.Width).WaitAsync(stop);
            foreach (string format in formats.Intersect(PictureFormats))
            {
                writer.Write(
                    $"{name}.{format}",
                    await renderer.PrintAsync(svg, size.Theme.Width, format).WaitAsync(stop)
                );
            }
        }
    }

    [GeneratedRegex("^(jpe?g|gif|bmp|tiff?|webp|eps|ps|emf|html?)$")]
    private static partial Regex OtherPicture();

    [GeneratedRegex(@"[\s\\{}%#$&~^]")]
    private static partial Regex SpecialToLatex();
}
