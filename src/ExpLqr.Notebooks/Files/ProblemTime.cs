using static System.FormattableString;

namespace ExpLqr.Notebooks;

/// <summary>Settles whether A and B are continuous or discrete, and samples them if need be.</summary>
internal static class ProblemTime
{
    /// <summary>No sampled plant worth controlling has a mode that grows faster than this in one sample.</summary>
    private const double PlausibleGrowth = 2;

    /// <summary>The discrete plant.</summary>
    /// <param name="pair">A and B as they were given.</param>
    /// <param name="file">What the file says of time.</param>
    /// <param name="supplied">What the caller says, which counts first.</param>
    /// <param name="otherSign">A clause about anything outside A that suggests continuous time.</param>
    /// <param name="note">Takes the warning about a model that is taken as discrete and does not look it.</param>
    public static LinearPlant Plant(
        LinearPlant pair,
        ProblemSettings file,
        SuppliedParts supplied,
        string? otherSign,
        Action<string> note
    )
    {
        PartNames names = supplied.Names;
        string bothReadings =
            $"If A and B are continuous and are to be sampled, give {names.Continuous} and {names.SampleTime}. "
            + $"If they are sampled already, give {names.Discrete}. In JSON, set \"continuous\" to true or false.";
        Require.That(
            file.Ts is null or >= 0 or -1,
            Invariant($"Ts must be a sample time, 0 for a continuous model or -1, but is {file.Ts}.")
        );
        double? ts = file.Ts > 0 ? file.Ts : null;
        double? dt = supplied.SampleTime is double given ? Require.Positive(given, "sample time dt") : file.Dt;
        Require.That(
            supplied.SampleTime is not null || (dt ?? ts) == (ts ?? dt),
            Invariant($"dt is {dt} and Ts is {ts}, and either could be the sample time. ")
                + $"Keep one, or give {names.SampleTime}."
        );
        bool? continuous = supplied.Continuous
            ?? file.Continuous
            ?? file.Ts switch
            {
                0 => true,
                -1 => false,
                _ => null,
            };
        if (continuous == true)
        {
            double sampleTime = dt
                ?? ts
                ?? throw new InvalidInputException(
                    $"A continuous plant needs \"dt\", the sample time. Add it to the file, or give {names.SampleTime}."
                );
            var source = new ContinuousPlant(pair.A, pair.B);
            return file.Euler == true ? source.ForwardEuler(sampleTime) : source.ZeroOrderHold(sampleTime);
        }

        Require.That(!file.IsMotor, "The motor's model is continuous, so \"continuous\" cannot be false.");
        Require.That(continuous is not null || dt is null, $"\"dt\" is given without \"continuous\". {bothReadings}");
        Require.That(
            file.Euler is null || supplied.Continuous == false,
            "\"discretization\" needs \"continuous\": true."
        );
        if (continuous is null && (otherSign ?? SignOfContinuousTime(pair)) is { } sign)
        {
            Require.That(
                ts is null,
                Invariant($"The file has a sample time of {ts}, but the model looks continuous: {sign}. {bothReadings}")
            );
            note($"warning: The model is taken as discrete, but looks continuous: {sign}. {bothReadings}");
        }

        return new(pair.A, pair.B) { Time = new(dt ?? ts, IsAssumed: continuous is null) };
    }

    /// <summary>
    /// A sampled plant is near the identity, since its modes are exp(λ dt). This names a way in which A is not.
    /// </summary>
    private static string? SignOfContinuousTime(LinearPlant pair)
    {
        (Matrix<double> a, Matrix<double> b) = (pair.A, pair.B);
        for (int i = 0; i < a.RowCount; i++)
        {
            int j = a.Row(i).AbsoluteMaximumIndex();
            if (j != i && a[i, j] == 1 && a.Row(i).L1Norm() == 1 && b.Row(i).L1Norm() == 0)
            {
                return $"row {i + 1} of A reads as dx{i + 1}/dt = x{j + 1}";
            }
        }

        if (a.Trace() < 0 || a.Diagonal().Maximum() <= 0)
        {
            return Invariant($"the diagonal of a sampled A is usually near 1, and this one sums to {a.Trace():G3}");
        }

        double growth = pair.SpectralRadius();
        return growth > PlausibleGrowth
            ? Invariant($"as a discrete model it would grow {growth:G3}-fold in each sample")
            : null;
    }
}
