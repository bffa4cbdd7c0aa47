using System.Net;
using System.Text;

namespace ExpLqr.Cli;

/// <summary>Writes a page for each written question, with the whole class's answers as plain text.</summary>
internal static class AnswerPages
{
    public const string FolderName = "answers";

    public static void Save(string folder, IEnumerable<Assignment> assignments, IReadOnlyList<RecordedRow> rows)
    {
        foreach (WrittenQuestion question in assignments.SelectMany(assignment => assignment.Questions))
        {
            var answered = rows.Where(row => row.Answers.ContainsKey(question.Id))
                .OrderBy(row => row.File, StringComparer.Ordinal)
                .ToList();
            if (answered.Count > 0)
            {
                string pages = Directory.CreateDirectory(Path.Combine(folder, FolderName)).FullName;
                File.WriteAllText(Path.Combine(pages, question.Id + ".html"), Page(question, answered), Encoding.UTF8);
            }
        }
    }

    private static string Page(WrittenQuestion question, List<RecordedRow> rows) =>
        $$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Answers to {{question.Id}}</title>
            <style>
              body { font: 1rem/1.5 system-ui, sans-serif; max-width: 46rem; margin: 2rem auto; padding: 0 1rem }
              h2 { font-size: 1rem; border-top: 1px solid gray; padding-top: 0.7rem }
              h2, p { white-space: pre-wrap; overflow-wrap: anywhere }
            </style>
            <h1>Answers to {{question.Id}}</h1>
            <p>{{WebUtility.HtmlEncode(question.Text)}}</p>
            <p>Type each mark into the column {{question.Id}} of {{MarkSheet.FileName}}.</p>
            {{string.Join('\n', rows.Select(row => Section(row.File, row.Answers[question.Id])))}}
            </html>

            """;

    private static string Section(string file, string answer) =>
        $"<h2>{WebUtility.HtmlEncode(file)}</h2>\n<p>{(answer.Length > 0 ? WebUtility.HtmlEncode(answer) : "<i>No answer.</i>")}</p>";
}
