using System.Text.Json.Serialization;

namespace ExpLqr.Auto;

/// <summary>The learner in a checkpoint.</summary>
/// <param name="Start">Its state at the start of the current step.</param>
/// <param name="Costs">The costs told to that step since.</param>
/// <param name="Asked">The step's next query.</param>
/// <param name="Check">The closing check, if one has begun. The step waits meanwhile.</param>
/// <param name="PlannedBudget">The number of queries at which the caller meant to stop.</param>
internal sealed record StoredState(
    LearnerState Start,
    double[] Costs,
    Matrix<double> Asked,
    ClosingCheck? Check = null,
    long? PlannedBudget = null
)
{
    /// <summary>
    /// Conventional. Another machine may differ in the last digits of a query, by up to this share of the probe.
    /// </summary>
    private const double SameQuery = 1e-6;

    /// <exception cref="InvalidInputException">
    /// A part has the wrong size, or a value that the learner cannot have stored.
    /// </exception>
    public static StoredState Read(JsonElement json, Matrix<double> gain, long queries)
    {
        StoredState stored = FromAnyVersion(json, gain, queries);
        LearnerState state = stored.Start;
        DescentMemory? descent = stored.Start.Descent;
        SurrogateMemory? memory = stored.Start.Surrogate;
        bool isMeasured = state.Cost is >= 0 and < double.PositiveInfinity;
        bool suitsItsPhase = state.Phase switch
        {
            Phase.Starting => descent is null && memory is null,
            Phase.Exact => isMeasured && descent is { MetricAge: >= 0, Travel: >= 0, Steps: >= 0 },
            Phase.Sizing => isMeasured,
            Phase.Surrogate => isMeasured && state.Metric is not null && memory is not null && IsSound(memory),
            _ => false,
        };
        bool checkIsSound =
            stored.Check?.Readings.All(reading => reading is { Cost: >= 0 and < double.PositiveInfinity }) != false;
        Require.That(suitsItsPhase && checkIsSound, "The learner's stored memory is out of range.");

        (int m, int n) = gain.Shape;
        Matrix<double>?[] gains =
        [
            stored.Asked,
            state.Gain,
            state.OpenQuery,
            descent?.LastStep?.Step,
            descent?.LastStep?.Gradient,
            stored.Check?.Candidate,
            memory?.Epoch.Gain,
            .. memory?.Readings.Select(reading => reading.Gain) ?? [],
        ];
        KroneckerMetric?[] metrics = [state.Metric, memory?.Epoch.Metric];
        Require.That(
            gains.All(one => Fits(one, m, n))
                && metrics.All(metric => Fits(metric?.Inputs, m, m) && Fits(metric?.States, n, n)),
            Checkpoint.WrongSize
        );
        return stored;
    }

    public bool Asks(Matrix<double> gain) =>
        (gain - Asked).FrobeniusNorm() <= SameQuery * (Asked - Start.Gain).FrobeniusNorm();

    private static StoredState FromAnyVersion(JsonElement json, Matrix<double> gain, long queries)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("start", out JsonElement start))
        {
            return Checkpoint.FromJson<Version1>(json).Migrated(gain, queries);
        }

        StoredState stored = Checkpoint.FromJson<StoredState>(json);
        if (start.TryGetProperty("phase", out _))
        {
            return Checkpoint.FromJson<Version3>(start).Offset is { Width: not 0 } offset
                ? offset.Undone(stored, queries)
                : stored;
        }

        // In version 2 the first cost need not be K0's: a run that came from version 1 measured only the gain that it
        // had reached.
        return stored with
        {
            Start = stored.Start with { Phase = PhaseInVersion2(stored.Start), FirstCost = null },
        };
    }

    private static Phase PhaseInVersion2(LearnerState state) =>
        state switch
        {
            { Cost: null } => Phase.Starting,
            { Descent: not null } => Phase.Exact,
            { Surrogate: not null } => Phase.Surrogate,
            _ => Phase.Sizing,
        };

    private static bool Fits(Matrix<double>? matrix, int rows, int columns) =>
        matrix is null || matrix.Shape == (rows, columns);

    private static bool IsSound(SurrogateMemory memory) =>
        memory
            is {
                Readings.Length: > 0,
                Radius: > 0 and < 10,
                Caution: > 0 and <= 1,
                Epoch.Repeats: > 0,
                Errors: { Noise: > 0, Cubic: > 0, Wander: > 0 }
            }
        && memory.Readings.All(reading => reading is { Cost: > 0, Repeats: > 0 });

    private sealed record Version3(CostOffset? Offset = null);

    /// <summary>
    /// A constant that version 3 could take out of every cost: it stored the y that solves y − Width² / 4y = cost −
    /// Floor.
    /// </summary>
    private sealed record CostOffset(double Floor, double Width)
    {
        /// <summary>The run with its gain and its true cost. The shape of the cost is measured again.</summary>
        public StoredState Undone(StoredState stored, long queries)
        {
            LearnerState old = stored.Start;
            LearnerState start = old with
            {
                Time = queries,
                Cost = Floor + (old.Cost - Width / 4 * (Width / old.Cost)),
                Phase = old.Phase == Phase.Surrogate ? Phase.Sizing : old.Phase,
                Metric = null,
                Descent = old.Descent is null ? null : new(null, 0, 0, 0),
                Surrogate = null,
                OpenQuery = stored.Asked,
            };
            return stored with { Start = start, Costs = [] };
        }
    }

    /// <summary>
    /// What still serves of release 1.0's state. A metric learned under noise was dear, and one from exact costs is
    /// soon measured again.
    /// </summary>
    private sealed record Version1(
        KroneckerMetric? Metric,
        [property: JsonPropertyName("averaging")] JsonElement? NoisyMemory,
        Matrix<double> Asked
    )
    {
        public StoredState Migrated(Matrix<double> gain, long queries) =>
            new(new(gain, queries, Metric: NoisyMemory is null ? null : Metric, OpenQuery: Asked), [], Asked);
    }
}
