using System.CommandLine;
using System.Globalization;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>The options that say which figures to make.</summary>
internal static class FigureChoice
{
    private const string SweepAlias = "sweep";

    private const string Parameters = "noise, process-noise, size, step, amplitude or horizon";

    /// <summary>
    /// An iteration on a plant of this size takes a millisecond, and a dither period is 20,000 of them.
    /// </summary>
    private const int LargestSize = 100;

    private static readonly int MostSweptValues = Enum.GetValues<Hue>().Length;

    public static Option<string[]> Only { get; } =
        new("--only")
        {
            Description = $"Make these figures alone, and run just what they need: {Names(FigureKind.Standard)}.",
            HelpName = "NAME…",
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
        };

    public static Option<string?> Sweep { get; } =
        new("--sweep")
        {
            Description = $"Draw one figure of EXP-LQR at several values of {Parameters}, such as step=1e-8,1e-7.",
            HelpName = "NAME=VALUES",
        };

    /// <summary>
    /// Those named, with the sweep's; or else the sweep's alone; or else all, less an ensemble of no draws.
    /// </summary>
    public static FigureKind[] Kinds(ParseResult parsed, Sweep? sweep, int draws)
    {
        FigureKind[] swept = sweep is null ? [] : [FigureKind.Of(sweep)];
        if (!parsed.Has(Only))
        {
            return sweep is null
                ? [.. FigureKind.Standard.Where(kind => draws > 0 || kind.Needs != RunSets.Ensemble)]
                : swept;
        }

        string[] names =
        [
            .. parsed
                .GetRequiredValue(Only)
                .SelectMany(list => list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)),
        ];
        Require.That(names.Length > 0, $"--only needs the name of a figure: {Names(FigureKind.Standard)}.");
        foreach (string name in names.Except(FigureKind.Standard.Concat(swept).Select(kind => kind.Name)))
        {
            string hint =
                name.StartsWith(SweepAlias, StringComparison.Ordinal) ? " A sweep's figure comes from --sweep."
                : Path.Exists(name) ? " Put the problem before --only."
                : "";
            Require.That(
                name == SweepAlias && sweep is not null,
                $"--only knows no figure '{name}'. There are {Names(FigureKind.Standard)}.{hint}"
            );
        }

        FigureKind[] named = [.. FigureKind.Standard.Where(kind => names.Contains(kind.Name))];
        Require.That(
            draws > 0 || named.All(kind => kind.Needs != RunSets.Ensemble),
            "--only asks for the ensemble, which --draws 0 skips."
        );
        return [.. named, .. swept];
    }

    public static Sweep? SweepFrom(ParseResult parsed)
    {
        if (parsed.GetValue(Sweep) is not { } text)
        {
            return null;
        }

        string[] sides = text.Split('=', StringSplitOptions.TrimEntries);
        SweptParameter[] named =
        [
            .. Enum.GetValues<SweptParameter>().Where(known => ExpLqr.Notebooks.Sweep.NameOf(known) == sides[0]),
        ];
        Require.That(
            sides.Length == 2 && named.Length == 1,
            $"--sweep needs {Parameters} with its values, such as step=1e-8,1e-7; but is '{text}'."
        );
        SweptParameter parameter = named[0];
        double[] values = [.. sides[1].Split(',').Select(value => SweptValue(parameter, value))];
        Require.That(values.Distinct().Count() == values.Length, $"--sweep has one value twice in '{text}'.");
        Require.That(
            values.Length <= MostSweptValues,
            $"--sweep can draw {MostSweptValues} values in one figure, but has {values.Length}."
        );
        return new(parameter, values);
    }

    private static double SweptValue(SweptParameter parameter, string text)
    {
        bool isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value);
        bool mayBeZero = parameter is SweptParameter.Noise or SweptParameter.ProcessNoise;
        Require.That(
            isNumber && (value > 0 || (mayBeZero && value == 0)),
            $"--sweep needs {(mayBeZero ? "numbers from 0" : "positive numbers")} with commas between them, but has '{text}'."
        );
        int? most = parameter switch
        {
            SweptParameter.Horizon => Require.MaxHorizon,
            SweptParameter.Size => LargestSize,
            _ => null,
        };
        Require.That(
            most is null || (double.IsInteger(value) && value <= most),
            $"--sweep needs each {ExpLqr.Notebooks.Sweep.NameOf(parameter)} to be a whole number from 1 to {most}, but has '{text}'."
        );
        return Math.Abs(value);
    }

    private static string Names(IEnumerable<FigureKind> kinds) => string.Join(", ", kinds.Select(kind => kind.Name));
}
