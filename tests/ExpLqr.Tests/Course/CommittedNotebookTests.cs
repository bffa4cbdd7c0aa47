using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// Checks the notebooks as they are committed, with no kernel. <c>explqr notebooks NAME --refresh</c> mends most
/// faults.
/// </summary>
public class CommittedNotebookTests
{
    public static TheoryData<string> Names => CourseFiles.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void It_opens_as_CSharp_in_both_front_ends_and_starts_with_the_set_up_cell(string name)
    {
        NotebookFile notebook = CourseFiles.Load(name);
        var code = notebook.Cells.Where(cell => cell.IsCode).ToList();

        Assert.True(
            JsonNode.DeepEquals(Refresher.Metadata, notebook.Json["metadata"]),
            "The notebook's metadata is not the course's."
        );
        Assert.All(code, cell =>
            Assert.Equal("csharp", (string)cell.Json["metadata"]["polyglot_notebook"]?["kernelName"])
        );
        Assert.All(code, cell =>
            Assert.Equal("csharp", (string)cell.Json["metadata"]["dotnet_interactive"]?["language"])
        );
        Assert.Distinct(notebook.Cells.Select(cell => (string)cell.Json["id"]));
        Assert.Equal(
            code[0],
            Assert.Single(code, cell => cell.Source.Contains("#!import setup.csx", StringComparison.Ordinal))
        );
        Assert.NotNull(notebook.Title);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_holds_the_outputs_of_one_clean_run_with_pictures_for_charts(string name)
    {
        var code = CourseFiles.Load(name).Cells.Where(cell => cell.IsCode).ToList();
        var outputs = code.SelectMany(cell => cell.Outputs).ToList();
        var pictures = outputs.Select(output => output["data"]?["image/png"]).Where(png => png is not null).ToList();

        Assert.InRange(new FileInfo(CourseFiles.PathOf(name)).Length, 1, 1_500_000);
        Assert.Equal(
            Enumerable.Range(1, code.Count).Cast<int?>(),
            code.Select(cell => (int?)cell.Json["execution_count"])
        );
        Assert.DoesNotContain(outputs, output => (string)output["output_type"] == "error");
        Faults.AssertNone(code.SelectMany(CourseFiles.StandardError));
        Assert.DoesNotContain(outputs, output =>
            Cell.HtmlOf(output)?.Contains("<script", StringComparison.Ordinal) == true
        );
        Assert.DoesNotContain(outputs, output => output["data"]?["image/svg+xml"] is not null);
        Assert.Empty(code.SelectMany(cell => cell.FalseClaims));
        Assert.NotEmpty(pictures);
        Assert.All(pictures, png =>
            Assert.Equal("PNG"u8.ToArray(), Convert.FromBase64String(Multiline.Text(png))[1..4])
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_exercises_are_unsolved_and_have_a_folded_solution_and_a_wrong_answer(string name)
    {
        NotebookFile notebook = CourseFiles.Load(name);
        var exercises = CourseFiles.Exercises(notebook);
        var elsewhere = Assignment
            .Of(CourseFiles.Course)
            .Where(other => other.Name != name)
            .SelectMany(other => other.ExerciseIds);

        Assert.True(
            !CourseFiles.IsLesson(name) || exercises.Count >= 3,
            "Each of 01 to 09 has three exercises or more."
        );
        Assert.Equal(notebook.ExerciseIds, exercises.Select(CourseFiles.IdOf));
        Assert.Empty(notebook.ExerciseIds.Intersect(elsewhere));
        Assert.Equal(exercises.Count, notebook.Cells.Count(cell => cell.HasTag("solution")));
        Assert.All(exercises, exercise =>
        {
            string id = CourseFiles.IdOf(exercise);
            Assert.Equal([(id, Mark.Unsolved)], exercise.ShownVerdicts.Select(each => (each.Id, Mark.Of(each))));
            Assert.Equal([id], Cell.Code(CourseFiles.Solution(notebook, exercise)).ExerciseIds);
            Assert.Equal([id], Cell.Code(CourseFiles.WrongAnswer(id)).ExerciseIds);
        });
    }

    // One test for the whole course, since a link is broken by a change to either end.
    [Fact]
    public void Links_in_the_notebooks_lead_to_files_that_a_copy_of_the_course_has()
    {
        var copied = CourseCopy
            .Files(CourseFiles.Course, student: false)
            .Select(file => Path.Combine(CourseFiles.Course.Root, file.Name))
            .ToList();
        var broken =
            from file in CourseFiles.Course.NotebookFiles
            from cell in NotebookFile.Load(file).Cells
            where !cell.IsCode
            from link in Regex.Matches(
                Regex.Replace(cell.Source, @"(?s)```.*?```|\$\$.*?\$\$|\$.*?\$|`.*?`", ""),
                @"\]\((?!\w+:)([^)#\s]+)"
            )
            let target = Path.GetFullPath(link.Groups[1].Value, CourseFiles.Course.Notebooks)
            where !copied.Any(each => Paths.IsInside(each, target))
            select $"{Path.GetFileName(file)}: {link.Groups[1].Value}";

        Assert.Empty(broken);
    }
}
