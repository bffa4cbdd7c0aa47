namespace ExpLqr.Notebooks;

/// <summary>What a file holds besides A, B, Q, R and K0, as far as it bears on the problem.</summary>
internal sealed class OtherVariables(string origin, Contents contents, Action<string> note)
{
    public const string NoCrossTerm =
        "The cost here is x'Qx + u'Ru, with no cross term. To remove a cross term N, use A - B inv(R) N' "
        + "and Q - N inv(R) N', and subtract inv(R) N' from the gain that results.";

    /// <summary>What round-off may leave in a Riccati solution that was saved in single precision.</summary>
    private const double Asymmetry = 1e-6;

    /// <summary>
    /// Says what is left out that belongs to a model, and refuses a cross term, without which the problem would be
    /// another.
    /// </summary>
    public void Check(int states, int inputs, bool hasGain, bool hasOutputs)
    {
        string[] outputs = Array.FindAll<string>(hasOutputs ? ["D"] : ["C", "D"], Holds);
        if (outputs.Length > 0)
        {
            string subject = outputs is [string only] ? $"{only} is" : "C and D are";
            note($"{subject} ignored: the gain feeds back {(hasOutputs ? "Cx" : "x")}, and Q weighs the whole state.");
        }

        CheckCrossTerm("N", states, inputs);
        CheckCrossTerm("S", states, inputs);
        if (!hasGain && Holds("K"))
        {
            note("K is ignored. A gain to start from is named K0, and is for u = +Kx.");
        }

        if (TryRead(contents.Find("E"))?.Shape == (states, states) && states > 1)
        {
            note("E is ignored. If the model is a descriptor system, give E\\A and E\\B as A and B.");
        }
    }

    /// <summary>
    /// The settings that a workspace holds as numbers. A sample time must be readable only if it is going to be used.
    /// </summary>
    public ProblemSettings Settings(SuppliedParts supplied)
    {
        double? Number(string name) => TryRead(contents.Find(name))?.AsNumber();
        bool? continuous = Number("continuous") is double flag ? flag != 0 : null;
        (double? ts, double? dt) = (Number("Ts"), Number("dt"));
        bool samples = (supplied.Continuous ?? continuous ?? ts == 0) && supplied.SampleTime is null;
        if (samples && ts is null && contents.Find("Ts") is { } unread)
        {
            Require.Shape(unread.Read(), 1, 1, "Ts", "the sample time");
        }

        // Without a Ts, dt stands for it. Beside one, it may be the step of a simulation, which matters only if the
        // plant is to be sampled.
        return new()
        {
            Continuous = continuous,
            Ts = ts ?? (dt > 0 ? dt : null),
            Dt = samples && dt > 0 ? dt : null,
            Horizon = Number("horizon") is double horizon ? Require.Horizon(horizon) : null,
        };
    }

    private void CheckCrossTerm(string name, int states, int inputs)
    {
        if (contents.Find(name) is not { Kind: null } variable)
        {
            return;
        }

        Matrix<double>? term = TryRead(variable);
        if (term is not null && term.ForAll(entry => entry == 0))
        {
            note($"{name} is zero, and is ignored.");
            return;
        }

        // In a workspace, N may be a count of steps and S the symmetric matrix that lqr returns.
        bool hasItsShape = term?.Shape == (states, inputs) || term?.Shape == (inputs, states);
        bool mayBeRiccatiSolution = name == "S" && hasItsShape && states == inputs && IsSymmetric(term!);
        bool mayBeCount = states * inputs == 1;
        Require.That(
            !contents.IsProblem && (!hasItsShape || mayBeRiccatiSolution || mayBeCount),
            $"{variable.Place ?? origin}: {name} looks like a cross term, and is not zero. {NoCrossTerm}"
        );
        if (mayBeRiccatiSolution)
        {
            note(
                "S is ignored: it is symmetric, so it is taken for a solution of the Riccati equation. "
                    + "If it is a cross term, the gain will be wrong: the cost here has none."
            );
        }
        else if (name == "N")
        {
            note("N is ignored: it is not taken for a cross term, and the cost has none.");
        }
    }

    private bool Holds(string name) => contents.Find(name) is { Kind: null };

    private static bool IsSymmetric(Matrix<double> matrix) =>
        (matrix - matrix.Transpose()).LargestEntry() <= Asymmetry * matrix.LargestEntry();

    /// <summary>Null if the variable is absent, or if it is in a workspace and is no matrix that can be read.</summary>
    private Matrix<double>? TryRead(Variable? variable)
    {
        try
        {
            return variable is null
                ? null
                : TextFile.Naming(variable.Place ?? origin, () => Require.FiniteCopy(variable.Read(), variable.Name));
        }
        catch (InvalidInputException) when (!contents.IsProblem)
        {
            return null;
        }
    }
}
