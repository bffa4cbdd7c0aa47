namespace ExpLqr.Cli;

/// <summary>Writes a page for each written question, with the whole class's answers as plain text.</summary>
internal static class AnswerPages
{
    public const string FolderName = "answers";

    public static void Save(string folder, IEnumerable<Assignment> assignments, IReadOnlyList<MarkRow> rows)
    {
        foreach (WrittenQuestion question in assignments.SelectMany(assignment => assignment.Questions))
        {
            var answered = rows.Where(row => row.Answers.ContainsKey(question.Id))
                .OrderBy(row => row.Name, StringComparer.Ordinal)
                .ToList();
            if (answered.Count > 0)
            {
                string page = Path.Combine(folder, FolderName, question.Id + ".html");
                File.WriteAllText(Paths.CreateFolderOf(page), Page(question, answered));
            }
        }
    }

    private static string Page(WrittenQuestion question, List<MarkRow> rows) =>
        HtmlPage.Of(
            $"Answers to {question.Id}",
            """
            <meta name="color-scheme" content="light dark">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
              h2 { font-size: 1rem; border-top: 1px solid gray; padding-top: 0.7rem } h2, p { white-space: pre-wrap }
            </style>
            """,
            $"""
            <p>{HtmlViews.Of(question.Text)}</p>
            <p>Type each mark into the column {question.Id} of {MarkSheet.FileName}. Find its row by "filed as".</p>
            {string.Join('\n', rows.Select(row => Section(row.Name, row.Answers[question.Id])))}
            """
        );

    private static string Section(string name, string answer) =>
        $"""
            <h2>{HtmlViews.Of(name)}</h2>
            <p>{(answer.Length > 0 ? HtmlViews.Of(answer) : "<i>No answer.</i>")}</p>
            """;
}
