using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// Runs each notebook of the course once in the real kernel. For one notebook: <c>dotnet test --filter
/// DisplayName~03-</c>.
/// </summary>
public class CourseRunTests
{
    public static TheoryData<string> Names => CourseFiles.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Every_cell_runs(string name)
    {
        CourseRun run = await CourseRun.Of(name);

        Faults.AssertNone(
            run.Result.Failures.Select(each =>
                $"{run.PlaceOf(each.Key)} failed: {string.Join('\n', each.Value.Summary)}"
            )
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Every_claim_is_true(string name)
    {
        CourseRun run = await CourseRun.Of(name);

        Faults.AssertNone(
            from cell in run.Notebook.Cells
            from claim in cell.FalseClaims
            select $"{run.PlaceOf(cell)} has a false claim: {claim}"
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Each_exercise_tells_the_blank_a_wrong_answer_and_the_solution_apart(string name)
    {
        CourseRun run = await CourseRun.Of(name);

        Faults.AssertNone(
            from answer in run.Answers
            let marks = run.Result.Verdicts[answer.Cell].Select(verdict => (verdict.Id, Mark.Of(verdict)))
            where !marks.SequenceEqual([(answer.Id, answer.Mark)])
            select $"{run.PlaceOf(answer.Cell)} should be {answer.Mark}, but gave [{string.Join(", ", marks)}]"
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task No_cell_writes_to_standard_error(string name)
    {
        CourseRun run = await CourseRun.Of(name);

        Faults.AssertNone(
            from cell in run.Notebook.Cells
            from text in CourseFiles.StandardError(cell)
            select $"{run.PlaceOf(cell)} wrote: {text}"
        );
    }
}
