namespace ExpLqr.Cli;

/// <summary>One HTML page with every figure, which needs no network and no other file.</summary>
internal static class FigurePage
{
    /// <summary>The page, with the sections of this run and then those that earlier ones left.</summary>
    public static string Of(LqrProblem problem, PageSection[] made, IEnumerable<PageSection> earlier)
    {
        // Each figure names its own plant, and the page only one that all of them share.
        bool isOnePlant = made.Concat(earlier)
            .All(section => section.Plant is null || section.Plant == Describe(problem));
        return HtmlPage.Of(
            isOnePlant && problem.Name.Length > 0 ? $"EXP-LQR on {problem.Name}" : "EXP-LQR",
            $$"""
            <style>
              body { color: #222; background: #fff }
              section { margin: 3em 0 } h2 { font-size: 1.15em } figure { margin: 0 }
              figure > svg { display: block; width: 480px; max-width: 100%; height: auto; margin: auto }
              figcaption { margin: 0.6em 0; font: 17px/1.4 {{Theme.Print.FontFamily}} } sub, sup { line-height: 0 }
              details, .files { font-size: 14px; color: #444 } details { overflow-x: auto } summary { cursor: pointer }
              table { margin: 1em 0 } th, td { padding: 0.1em 0.6em; white-space: nowrap }
              .earlier h2::after { content: " · from an earlier run"; font-weight: normal; font-size: 14px }
            </style>
            """,
            $"""
            <p>Every curve comes from a live run. Gains mean <i>u</i> = +<i>Kx</i>, and a query is one experiment from
            each basis vector. <a href="manifest.json">manifest.json</a> holds the problem, the parameters and how each
            run ended.</p>
            {Sections(made, "")}{Sections(earlier, " class=\"earlier\"")}{ChartHtml.Library()}
            """
        );

        static string Sections(IEnumerable<PageSection> sections, string mark) =>
            string.Concat(
                sections.Select(section => $"<section id=\"{section.Name}\"{mark}>\n{section.Html}\n</section>\n")
            );
    }

    /// <summary>A figure's section, with links to those of the files that are its own.</summary>
    public static PageSection Section(Study study, StudyFigure figure, IEnumerable<string> files)
    {
        IEnumerable<string> links = files
            .Where(file => Path.GetFileNameWithoutExtension(file) == figure.Name)
            .Select(file => $"""<a href="{file}">{file}</a>""");
        string plant = figure.Plant is null ? "" : Describe(figure.Plant);
        string calibration =
            figure.Plant is not null && study.CalibrationQueries is long queries
                ? $"The tuning was calibrated from {Numbers.Count(queries)} measured costs, "
                    + "which are not counted on the axis."
                : "";
        string[] notes = [plant, calibration, .. figure.Notes];
        string details = $"""
            <details><summary>Details of the runs</summary>
            {string.Concat(notes.Where(note => note != "").Select(note => $"<p>{HtmlViews.Of(note)}</p>\n"))}
            {Table([.. figure.Outcomes])}
            </details>
            """;
        string html = $"""
            <h2>{HtmlViews.Of(figure.Title)}</h2>
            <figure>
            {figure.Diagram?.Svg ?? ChartHtml.Of(figure.Chart!.ToFigure(Theme.Screen).ToJson(Theme.Screen))}
            <figcaption>{Notation.ToHtml(figure.Caption)}{HtmlViews.Of(figure.PlantSentence)}</figcaption>
            </figure>
            {(figure.Chart is null ? "" : details)}
            <p class="files">{string.Join(" · ", links)}</p>
            """;
        return new(figure.Name, figure.Chart is null ? null : plant, html);
    }

    private static string Describe(LqrProblem problem) =>
        $"{(problem.Name.Length > 0 ? problem.Name : "The plant")} has n = {problem.Plant.States} and "
        + $"m = {problem.Plant.Inputs}, and is {problem.Time}. J(K*) = {Numbers.Short(problem.OptimalCost)}.";

    /// <summary>A column for each property. A notebook's view would leave out the middle of a long table.</summary>
    private static string Table(object[] rows)
    {
        var columns = rows.FirstOrDefault()?.GetType().GetProperties() ?? [];
        var body = rows.Select(row => columns.Select(column => Shortened(column.GetValue(row))));
        return HtmlPage.Table(columns.Select(column => column.Name), body);

        static object? Shortened(object? cell) => cell is double number ? Numbers.Short(number, 3) : cell;
    }
}
