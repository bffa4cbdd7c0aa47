using System.Diagnostics;
using System.Text.Json;

namespace ExpLqr.Tests;

/// <summary>
/// The registered kernel against Jupyter's own client library. Each test names its check in front_checks.py.
/// </summary>
public sealed class JupyterFrontTests(JupyterFrontTests.Checks checks) : IClassFixture<JupyterFrontTests.Checks>
{
    [NeedsFact("jupyter")]
    public Task A_message_that_is_unsigned_wrongly_signed_altered_or_replayed_does_nothing() =>
        checks.PassAsync("signatures");

    [NeedsFact("jupyter")]
    public Task Only_the_five_ports_that_the_editor_chose_are_open_and_stray_bytes_do_no_harm() =>
        checks.PassAsync("ports");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Stop_ends_each_kind_of_lambda_and_query() => checks.PassAsync("stop_ends_lambdas");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Stop_ends_each_kind_of_await() => checks.PassAsync("stop_ends_awaits");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Stop_ends_a_costly_call_of_the_library_which_can_be_made_again() =>
        checks.PassAsync("stop_ends_library_calls");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Lambdas_queries_and_expression_trees_keep_their_meaning() =>
        checks.PassAsync("lambdas_keep_their_meaning");

    [NeedsFact("jupyter", "root")]
    [Trait("Machine", "Debian")]
    [Trait("Speed", "Slow")]
    public Task Another_account_is_dropped_before_it_has_read_anything() => checks.PassAsync("other_accounts");

    [NeedsFact("jupyter", "curve-python")]
    [Trait("Machine", "Debian")]
    [Trait("Speed", "Slow")]
    public async Task With_CurveZMQ_keys_cells_run_and_a_listener_without_them_reads_nothing()
    {
        await checks.Course.Ready;
        ProcessStartInfo start = checks.Course.Python(Repo.At("tests", "ExpLqr.Tests", "Kernel", "encrypted.py"));
        start.FileName = Installed.Get("curve-python");

        Outcome outcome = await Tool.Run(start);

        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [NeedsFact("jupyter")]
    public Task Stop_ends_each_kind_of_loop_and_keeps_the_variables() => checks.PassAsync("stop_ends_loops");

    [NeedsFact("jupyter")]
    public Task Stop_ends_a_sleep_a_recursion_and_a_query_and_keeps_the_variables() =>
        checks.PassAsync("stop_ends_code_without_loops");

    [NeedsFact("jupyter")]
    public Task Code_that_cleans_up_runs_to_its_end_after_Stop() => checks.PassAsync("clean_up_runs_after_stop");

    [NeedsFact("jupyter")]
    public Task Stop_ends_a_run_and_a_study_and_a_live_one_keeps_its_result() => checks.PassAsync("stop_ends_runs");

    [NeedsFact("jupyter")]
    public Task Stop_drops_the_queued_cells_and_spares_what_earlier_cells_left_running() =>
        checks.PassAsync("stop_drops_the_queue_and_spares_the_rest");

    [NeedsFact("jupyter")]
    public Task Stop_on_an_idle_kernel_does_nothing() => checks.PassAsync("stop_when_idle");

    [NeedsFact("jupyter")]
    public Task A_loop_that_can_be_stopped_computes_the_same_and_its_errors_keep_their_place() =>
        checks.PassAsync("loops_keep_their_meaning");

    [NeedsFact("jupyter")]
    public Task Outputs_come_in_order_and_a_display_can_be_updated() => checks.PassAsync("outputs");

    [NeedsFact("jupyter")]
    public Task A_program_that_a_cell_starts_reads_no_command_and_prints_into_the_cell() =>
        checks.PassAsync("programs");

    [NeedsFact("jupyter")]
    public Task A_warning_about_the_cell_is_shown_and_one_about_the_age_of_MathNet_is_not() =>
        checks.PassAsync("warnings");

    [NeedsFact("jupyter")]
    public Task A_cell_can_ask_for_input_and_be_stopped_while_it_waits() => checks.PassAsync("input_is_asked_for");

    [NeedsFact("jupyter")]
    public Task Completions_are_plain_names_in_the_right_place_and_names_are_explained() =>
        checks.PassAsync("assistance");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task A_missing_name_before_the_set_up_cell_says_to_run_from_the_top() =>
        checks.PassAsync("set_up_is_missed");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Cells_in_HTML_FSharp_and_PowerShell_run() => checks.PassAsync("other_languages");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task A_cell_that_cannot_be_stopped_or_crashes_says_that_the_kernel_was_restarted() =>
        checks.PassAsync("lost_kernel_is_replaced");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task A_restart_and_a_shutdown_end_both_processes() => checks.PassAsync("restart_and_shutdown");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task No_process_outlives_an_editor_or_a_front_that_is_killed() =>
        checks.PassAsync("nothing_outlives_the_editor");

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public Task Under_VS_Code_progress_needs_no_display_update_and_no_output_holds_plotly() =>
        checks.PassAsync("progress_under_vs_code");

    /// <summary>One Python process for all the tests, so that they can share a kernel.</summary>
    public sealed class Checks : IDisposable
    {
        private Process python;
        private Task<string> log;

        public RegisteredCourse Course { get; } = new();

        public async Task PassAsync(string check)
        {
            await Course.Ready;
            python ??= Process.Start(Course.Python(Repo.At("tests", "ExpLqr.Tests", "Kernel", "front_checks.py")));
            log ??= python.StandardError.ReadToEndAsync();

            await python.StandardInput.WriteLineAsync(check);
            string verdict = await python.StandardOutput.ReadLineAsync() is { } line
                ? JsonSerializer.Deserialize<string>(line)
                : await log;

            Assert.True(verdict == "passed", verdict);
        }

        public void Dispose()
        {
            python?.StandardInput.Close();
            python?.WaitForExit();
            python?.Dispose();
            Course.Dispose();
        }
    }
}
