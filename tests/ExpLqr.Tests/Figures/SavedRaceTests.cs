namespace ExpLqr.Tests;

public class SavedRaceTests
{
    private static readonly string Sample = Repo.TestData("Formats", "race-1.json");

    private static Race RaceOf(long budget = 4, double a = 0.5) =>
        new([ScalarProblem(a, 1, 1, 1, gain: 0, horizon: 40)], budget)
        {
            Seeds = 2,
            Steps = [0.1, 100],
            Amplitudes = [0.01],
        };

    private static string Shown(RaceResult result) =>
        $"{result.ToDataFrame()}{result.Trials()}{result.Medians().ToJson(Theme.Screen)}";

    [Fact]
    public void A_loaded_race_with_one_more_entrant_equals_the_race_of_all()
    {
        using var folder = new TempFolder();
        string path = folder.At("new", "race.json");
        Entrant first = Entrant.TwoPointMfpg.Tuning("unused", 1, 2);
        RaceOf().Run([first]).Save(path);

        Assert.Equal(Shown(RaceOf().Run([first, Entrant.ExpLqr])), Shown(RaceOf().Load(path).Add(Entrant.ExpLqr)));
        AssertRefused(() => RaceOf().Load(path).Add(first), "Two entrants");
    }

    [Fact]
    public void Version_1_opens_with_the_errors_of_its_runs()
    {
        Standing saved = RaceOf().Load(Sample)["finite differences"];

        // J = (1 + k²) / 2(1 − (0.5 + k)²) has the slope 8/9 at k = 0, and a step takes two queries.
        AssertClose(ScalarProblem(0.5, 1, 1, 1).RelativeCostError(Rows([-0.1 * 8 / 9])), saved.ErrorAfter(2), 1e-3);
        Assert.Equal((0.1, 2, 2), (saved.Step, saved.FinalErrors.Count, saved.Trials.Length));
    }

    [Fact]
    public void Another_race_another_version_and_another_file_are_refused()
    {
        AssertRefused(() => RaceOf(budget: 5).Load(Sample), "Only the file has [budget = 4]");
        AssertRefused(() => RaceOf(a: 0.6).Load(Sample), "plant 1, where K0 costs 0.666667");
        AssertRefused(() => RaceOf().Load(Repo.At("data", "cart-pole.json")), "no saved race");
        using var folder = new TempFolder();
        string path = folder.At("race.json");
        File.WriteAllText(
            path,
            File.ReadAllText(Sample).Replace("\"version\":1", "\"version\":2", StringComparison.Ordinal)
        );
        AssertRefused(() => RaceOf().Load(path), "explqr-race 2");
    }
}
