using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>The options that say which figures to make.</summary>
internal static class FigureChoice
{
    private static readonly string Parameters = string.Join(", ", Sweep.All.Select(sweep => sweep.Name));
    private static readonly string Names = string.Join(", ", FigureKind.Standard.Select(kind => kind.Name));
    private static readonly int MostSweptValues = Enum.GetValues<Hue>().Length;

    public static Option<string[]> Only { get; } =
        new("--only")
        {
            Description = $"Make these figures alone, and run just what they need: {Names}.",
            HelpName = "NAME…",
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
        };

    public static Option<string?> Swept { get; } =
        TextOption.Of(
            "--sweep",
            "NAME=VALUES",
            $"Draw EXP-LQR at several values of one parameter, as in step=1e-8,1e-7: {Parameters}."
        );

    /// <summary>
    /// Those named, with the sweep's; or else the sweep's alone; or else all, less an ensemble of no draws.
    /// </summary>
    public static FigureKind[] Kinds(ParseResult parsed, SweepFigure? sweep, int draws)
    {
        FigureKind[] swept = sweep is null ? [] : [sweep.Kind];
        if (!parsed.Has(Only))
        {
            return sweep is null
                ? [.. FigureKind.Standard.Where(kind => draws > 0 || kind.Name != FigureKind.Ensemble)]
                : swept;
        }

        string[] names = string.Join(',', parsed.GetRequiredValue(Only))
            .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        Require.That(names.Length > 0, $"--only needs the name of a figure: {Names}.");
        FigureKind[] kinds = [.. FigureKind.Standard.Where(kind => names.Contains(kind.Name)), .. swept];
        if (names.Except(kinds.Select(kind => kind.Name)).FirstOrDefault() is { } unknown)
        {
            string hint = Path.Exists(unknown) ? "Put the problem before --only." : "A sweep's comes from --sweep.";
            throw new InvalidInputException($"--only knows no figure '{unknown}'. There are {Names}. {hint}");
        }

        Require.That(
            draws > 0 || !names.Contains(FigureKind.Ensemble),
            "--only asks for the ensemble, which --draws 0 skips."
        );
        return kinds;
    }

    /// <summary>Leaves out, with the reason, the figures that have no meaning under outputs or a pattern.</summary>
    public static FigureKind[] WithoutRiccati(FigureKind[] kinds)
    {
        const string Reason = "theorem and tracking are left out: they need the Riccati solution, not a local minimum.";
        FigureKind[] kept = [.. kinds.Where(kind => kind.Name is not ("theorem" or "tracking"))];
        Require.That(kept.Length > 0, Reason);
        if (kept.Length < kinds.Length)
        {
            Terminal.Note(Reason);
        }

        return kept;
    }

    public static SweepFigure? SweepFrom(ParseResult parsed)
    {
        if (parsed.GetValue(Swept) is not { } text)
        {
            return null;
        }

        string[] sides = text.Split('=', StringSplitOptions.TrimEntries);
        Sweep sweep = Array.Find(Sweep.All, known => sides.Length == 2 && known.Name == sides[0])
            ?? throw new InvalidInputException(
                $"--sweep needs one of {Parameters} with its values, such as step=1e-8,1e-7; but is '{text}'."
            );
        double[] values = [.. sides[1].Split(',').Select(value => SweptValue(sweep, value))];
        Require.That(values.Distinct().Count() == values.Length, $"--sweep has one value twice in '{text}'.");
        Require.That(
            values.Length <= MostSweptValues,
            $"--sweep can draw {MostSweptValues} values in one figure, but has {values.Length}."
        );
        return new(sweep, values);
    }

    private static double SweptValue(Sweep sweep, string text)
    {
        double value = NumberText.Value(text.Trim()) ?? double.NaN;
        string wanted = sweep.IsOfNoise ? "numbers from 0" : "positive numbers";
        Require.That(
            value > 0 || (sweep.IsOfNoise && value == 0),
            $"--sweep needs {wanted} with commas between them, but has '{text}'."
        );
        Require.That(
            sweep.Most is null || (double.IsInteger(value) && value <= sweep.Most),
            $"--sweep needs each {sweep.Name} to be a whole number from 1 to {sweep.Most}, but has '{text}'."
        );

        // -0 would give its column another name.
        return Math.Abs(value);
    }
}
