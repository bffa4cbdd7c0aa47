namespace ExpLqr.Tests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.1], [0, 1]), Rows([0.005], [0.1])),
        new(Identity(2), Rows([0.1])),
        Rows([-1, -1.5]),
        horizon: 50
    );

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Methods => ["exp-lqr", "exp-lqr-custom", "mfpg", "mfpg-two-point"];

    public static TheoryData<string> MethodsOfVersion2 => [.. Methods, "exp-lqr-limited"];

    private string Stored => _folder.At("run.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(MethodsOfVersion2))]
    public void Reloading_before_every_ask_and_every_tell_changes_no_bit(string method)
    {
        (GainIterator unbroken, GainIterator resumed) = (Create(method), Create(method));
        for (int answer = 0; answer < 25; answer++)
        {
            resumed = Reloaded(resumed);
            Assert.Equal(unbroken.Ask(), resumed.Ask());
            double cost = Measure(resumed);
            unbroken.Tell(Measure(unbroken));
            resumed = Reloaded(resumed);
            resumed.Tell(cost);
        }

        Assert.NotEqual(Cart.InitialGain, resumed.Gain);
        Assert.Equal((unbroken.Iterations, unbroken.Queries), (resumed.Iterations, resumed.Queries));
        Assert.Equal(unbroken.Run(Cart.Oracle(), 100).Gain, resumed.Run(Cart.Oracle(), 100).Gain);
    }

    /// <summary>Each sample was saved by release 1.0 after seven answers. Never regenerate them.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void A_stored_checkpoint_of_version_1_goes_on_like_an_unbroken_run(string method)
    {
        GainIterator stored = GainIterator.Load(Repo.TestData("Formats", "v1", $"checkpoint-{method}.json"));
        Assert.InRange(stored.Iterations, 1, 7);

        Matrix<double> actual = stored.Run(Cart.Oracle(), 50 - stored.Iterations).Gain;

        // Not to the bit: processors differ in their sines and fused multiplications.
        AssertClose(Create(method).Run(Cart.Oracle(), 50).Gain - Cart.InitialGain, actual - Cart.InitialGain, 1e-8);
    }

    /// <summary>Each sample was saved after seven costs and then two lost experiments. Never regenerate them.</summary>
    [Theory]
    [MemberData(nameof(MethodsOfVersion2))]
    public void A_stored_checkpoint_of_version_2_goes_on_like_an_unbroken_run(string method)
    {
        string path = Repo.TestData("Formats", "v2", $"checkpoint-{method}.json");
        (GainIterator stored, GainIterator failing) = (GainIterator.Load(path), GainIterator.Load(path));

        Matrix<double> actual = stored.Run(Cart.Oracle(), 50 - stored.Iterations).Gain;
        int lost = 0;
        for (; failing.StopReason is null; lost++)
        {
            failing.Ask();
            failing.Tell(double.NaN);
        }

        AssertClose(Create(method).Run(Cart.Oracle(), 50).Gain - Cart.InitialGain, actual - Cart.InitialGain, 1e-8);
        Assert.Equal(5 - 2, lost);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_gain_to_fall_back_on_and_a_divergence_survive_a_reload(string method)
    {
        GainIterator unbroken = Create(method);
        unbroken.Run(Cart.Oracle(), 9);
        GainIterator resumed = Reloaded(unbroken);
        IExperimentOracle broken = CostOracle.FromExperiment((_, _) => double.NaN);

        RunResult expected = unbroken.Run(broken, 1);
        resumed.Run(broken, 1);
        resumed = Reloaded(resumed);

        Assert.Equal(
            (StopReason.Diverged, expected.Message, expected.Gain),
            (resumed.StopReason, resumed.Message, resumed.Gain)
        );
        Assert.Throws<InvalidOperationException>(resumed.Ask);
    }

    [Fact]
    public void Any_cut_and_any_flipped_bit_is_refused()
    {
        Create("exp-lqr").Save(Stored);
        byte[] sound = File.ReadAllBytes(Stored)[..^1];
        var random = new Random(1);
        for (int place = 0; place < sound.Length; place++)
        {
            byte[] flipped = [.. sound];
            flipped[place] ^= (byte)(1 << random.Next(8));
            foreach (byte[] damaged in new[] { flipped, sound[..place] })
            {
                File.WriteAllBytes(Stored, damaged);
                AssertRefused(() => GainIterator.Load(Stored), Stored, "left as it is");
            }
        }
    }

    [Fact]
    public void A_later_version_is_refused_by_number()
    {
        _folder.Write("run.json", """{"format": "explqr-checkpoint", "version": 5}""");
        AssertRefused(() => GainIterator.Load(Stored), "version 5", "reads versions 1 to 4");
    }

    [Fact]
    public void A_missing_file_or_folder_is_named()
    {
        AssertRefused(() => GainIterator.Load(Stored), Stored, "no such checkpoint");
        var error = Assert.Throws<InvalidInputException>(() => Create("mfpg").Save(_folder.At("missing", "run.json")));
        Assert.Contains("folder does not exist", error.Message, StringComparison.Ordinal);
    }

    [UnixFact]
    public void Saving_through_a_link_replaces_its_target()
    {
        File.CreateSymbolicLink(_folder.At("link.json"), "run.json");
        Create("mfpg").Save(_folder.At("link.json"));
        Assert.IsType<MfpgIterator>(GainIterator.Load(Stored));
    }

    private static GainIterator Create(string method) =>
        method switch
        {
            "exp-lqr" => new ExpLqrIterator(Cart.InitialGain, 1e-3, 0.05),
            "exp-lqr-custom" => new ExpLqrIterator(
                Cart.InitialGain,
                1e-3,
                0.05,
                Dither.Custom(Rows([5, 11.0 / 3]), Rows([0, 0.3])),
                initialFilter: 6,
                filterStep: 0.1
            ),
            "exp-lqr-limited" => new ExpLqrIterator(Cart.InitialGain, 1e-3, 0.05)
            {
                Limits = new(Rows([-1.01, double.NegativeInfinity]), Rows([double.PositiveInfinity, -1.5])),
            },
            _ => new MfpgIterator(Cart.InitialGain, 1e-5, 0.05, seed: 5, twoPoint: method == "mfpg-two-point"),
        };

    private static double Measure(GainIterator iterator) =>
        iterator is MfpgIterator mfpg
            ? Cart.Oracle().Cost(mfpg.Ask(), mfpg.AskInitialState())
            : Cart.Oracle().Cost(iterator.Ask());

    private GainIterator Reloaded(GainIterator iterator)
    {
        iterator.Save(Stored);
        return GainIterator.Load(Stored);
    }
}
