using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// A notebook and the set-up script of version 1.0, as learners still have them, with today's library.
/// </summary>
public class ReleasedCourseTests
{
    private const string Name = "01-problem-setup.ipynb";

    [Fact]
    public async Task With_its_solutions_filled_in_it_runs_in_its_own_course_and_is_marked_in_ours()
    {
        using var course = new TestCourse();
        File.Copy(Stored(CourseFolder.SetupScript), course.At("notebooks", CourseFolder.SetupScript), overwrite: true);
        var notebook = NotebookFile.Load(Stored(Name));
        CourseFiles.Exercises(notebook).ForEach(exercise => exercise.Source = CourseFiles.Solution(notebook, exercise));
        notebook.Save(course.At("notebooks", Name));

        Outcome own = await course.Run("notebooks", "--timeout", "600");
        var start = Tool.StartInfo(
            "notebooks",
            course.At("notebooks", Name),
            "--timeout",
            "600",
            "--out",
            course.At("marked")
        );
        start.WorkingDirectory = course.At("..");
        Outcome handedIn = await Tool.Run(start);

        Assert.Equal(4, notebook.ExerciseIds.Count());
        Assert.All([own, handedIn], run =>
        {
            Assert.True(run.ExitCode == 0, run.Error);
            Assert.All(notebook.ExerciseIds, id => Assert.Contains($"{id}: passed", run.Output));
        });
    }

    private static string Stored(string file) => Repo.TestData("Course", "v1", file);
}
