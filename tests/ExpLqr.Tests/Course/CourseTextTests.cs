using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// What keeps the committed notebooks a text that a lecturer would set: their length, their words and their questions.
/// </summary>
public partial class CourseTextTests
{
    private const int MostWords = 2400;
    private const int MostLinesInTheMedianCell = 10;

    public static TheoryData<string> Names => CourseFiles.Names;

    public static TheoryData<string> Lessons => CourseFiles.Lessons;

    [Theory]
    [MemberData(nameof(Names))]
    public void The_main_line_is_short_enough_for_one_sitting(string name) =>
        Assert.InRange(
            MainLineWords(CourseFiles.Load(name).Cells.Where(IsProse).Select(cell => cell.Source)),
            1,
            MostWords
        );

    [Fact]
    public void An_optional_section_ends_at_the_next_heading_of_its_rank() =>
        Assert.Equal(
            7,
            MainLineWords([
                "# Title\none two",
                "## Optional: more\nleft out",
                "### Within it\nleft out",
                "## Back\nthree",
            ])
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void The_median_code_cell_is_short(string name)
    {
        int[] lines =
        [
            .. CourseFiles
                .Load(name)
                .Cells.Where(cell => cell.IsCode)
                .Select(cell => cell.Source.TrimEnd().Split('\n').Length)
                .Order(),
        ];

        Assert.InRange((lines[(lines.Length - 1) / 2] + lines[lines.Length / 2]) / 2.0, 1, MostLinesInTheMedianCell);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_image_appears_once_at_most_and_then_the_standard_term_takes_over(string name) =>
        Faults.AssertNone(RepeatedImages(string.Join('\n', CourseFiles.Load(name).Cells.Select(cell => cell.Source))));

    [Fact]
    public void The_feedback_on_exercises_uses_the_standard_terms() =>
        Faults.AssertNone(
            from file in Directory.GetFiles(
                Repo.At("src", "ExpLqr.Notebooks", "Exercises"),
                "*.cs",
                SearchOption.AllDirectories
            )
            from image in RepeatedImages(File.ReadAllText(file))
            select $"{Path.GetFileName(file)}: {image}"
        );

    [Fact]
    public void Images_are_found_in_any_form_and_inside_names_but_not_inside_other_words() =>
        Assert.Equal(
            ["wiggl: 2 times"],
            RepeatedImages("Wiggling a parameter by a billion, or a millimeter: var firstWiggle = oneBill;")
        );

    [Theory]
    [MemberData(nameof(Lessons))]
    public void A_lesson_has_two_written_questions_each_followed_by_an_empty_answer(string name)
    {
        NotebookFile notebook = CourseFiles.Load(name);
        var questions = notebook.Cells.Where(cell => cell.HasTag("question")).ToList();
        string[] ids = [.. questions.Select(question => Question().Match(question.Source).Groups["id"].Value)];

        Assert.Equal(2, questions.Count);
        Assert.All(ids, id => Assert.StartsWith(name[..3], id, StringComparison.Ordinal));
        Assert.Distinct(ids.Concat(notebook.ExerciseIds));
        Assert.Equal(
            questions.Select(cell => cell.Number + 1),
            notebook.Cells.Where(cell => cell.HasTag("answer")).Select(cell => cell.Number)
        );
        Assert.Equal(
            ids.Select(id => $"**Answer to {id}**\n\n*Write your answer here.*"),
            questions.Select(cell => notebook.Cells[cell.Number].Source)
        );
    }

    private static bool IsProse(Cell cell) => !cell.IsCode && !cell.HasTag("solution");

    /// <summary>
    /// Counts what stands between spaces, outside the sections that have "Optional" in their heading.
    /// </summary>
    private static int MainLineWords(IEnumerable<string> prose)
    {
        int words = 0;
        int? optionalRank = null;
        foreach (string line in prose.SelectMany(text => text.Split('\n')))
        {
            int rank = Heading().Match(line).Length;
            bool isInsideOptional = rank > optionalRank;
            if (rank > 0 && !isInsideOptional)
            {
                optionalRank = line.Contains("Optional", StringComparison.Ordinal) ? rank : null;
            }

            words += optionalRank is null ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length : 0;
        }

        return words;
    }

    private static IEnumerable<string> RepeatedImages(string text) =>
        from image in Image().Matches(CamelCaseJoint().Replace(text, " "))
        group image by image.Groups["stem"].Value.ToLowerInvariant() into uses
        where uses.Count() > 1
        select $"{uses.Key}: {uses.Count()} times";

    // Everyday images for the stage cost, the cost, the input, the initial condition, the dither, the quadratic model,
    // the cost deviation, the sensor and the cost landscape.
    [GeneratedRegex(
        @"\b(?:(?<stem>charg|shak|wobbl|wiggl|nudg|surpris)(?:e|es|ed|en|ing)|(?<stem>bill|push|kick|bowl|meter|valley|hillside)(?:s|es|ed|ing)?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Image();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex CamelCaseJoint();

    [GeneratedRegex("^#+(?= )")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^\*\*Question (?<id>[a-z0-9-]+)\*\* \(\d+ points?\)\. \S")]
    private static partial Regex Question();
}
