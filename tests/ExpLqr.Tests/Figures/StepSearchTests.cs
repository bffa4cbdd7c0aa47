namespace ExpLqr.Tests;

public class StepSearchTests
{
    private static double BestStep(Func<double, double> errorAt)
    {
        int trials = 0;
        Standing best = StepSearch.Steps(scale: 1, step =>
        {
            trials++;
            var run = new ScoredRun(
                new(step, null),
                StopReason.BudgetSpent,
                1,
                1,
                errorAt(Math.Log10(step.Value)),
                new([], [])
            );
            return new(Entrant.ExpLqr, null, [run], floor: 1e-12);
        });
        Assert.Equal(StepSearch.Trials, trials);
        return best.Step;
    }

    [Fact]
    public void A_dip_is_found_to_a_quarter_of_a_decade() =>
        Assert.InRange(Math.Log10(BestStep(power => 0.01 * Math.Abs(power + 1.4))), -1.65, -1.15);

    [Fact]
    public void A_shallow_dip_at_a_large_step_does_not_hide_a_deeper_one() =>
        Assert.Equal(1e-3, BestStep(power => 0.01 * Math.Min(1 + Math.Abs(power - 2), Math.Abs(power + 3))));

    [Fact]
    public void Where_the_first_steps_all_fail_it_goes_on_to_smaller_ones() =>
        Assert.InRange(BestStep(power => power > -5.5 ? 10 : 0.01 * -power), 1e-6, 3.2e-6);
}
