namespace ExpLqr;

/// <summary>Averaging of a general periodic system χ(k+1) = χ(k) + γ f(χ(k), k), the setting of Theorem 1.</summary>
public static class Averaging
{
    /// <summary>The averaged field: the mean of f(χ, k) over one period, with χ held still.</summary>
    public static Func<Vector<double>, Vector<double>> Average(
        Func<Vector<double>, int, Vector<double>> field,
        int period
    )
    {
        ArgumentNullException.ThrowIfNull(field);
        Require.Positive(period, "period");
        return state =>
            Enumerable.Range(1, period).Select(k => Evaluate(field, state, k)).Aggregate((sum, next) => sum + next)
            / period;
    }

    /// <summary>The path χ(0) … χ(iterations) of the time-varying system.</summary>
    public static IReadOnlyList<Vector<double>> Path(
        Func<Vector<double>, int, Vector<double>> field,
        Vector<double> start,
        double step,
        int iterations
    )
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(start);
        Require.Positive(step, "step");
        Require.NotNegative(iterations, "number of iterations");
        List<Vector<double>> path = [start.Clone()];
        for (int k = 0; k < iterations; k++)
        {
            StopButton.Token.ThrowIfCancellationRequested();
            path.Add(path[k] + step * Evaluate(field, path[k], k));
        }

        return path;
    }

    /// <summary>The path χ(0) … χ(iterations) of the averaged system, from the same start.</summary>
    public static IReadOnlyList<Vector<double>> AveragedPath(
        Func<Vector<double>, int, Vector<double>> field,
        int period,
        Vector<double> start,
        double step,
        int iterations
    )
    {
        Func<Vector<double>, Vector<double>> average = Average(field, period);
        return Path((state, _) => average(state), start, step, iterations);
    }

    /// <summary>The field gets a copy of the state, so that one that works in place cannot rewrite the path.</summary>
    private static Vector<double> Evaluate(Func<Vector<double>, int, Vector<double>> field, Vector<double> state, int k)
    {
        Vector<double> value = field(state.Clone(), k);
        return value.Count == state.Count
            ? value
            : throw new InvalidInputException(
                $"The field gave {value.Count} entries for a state of {state.Count}; they must be as many."
            );
    }
}
