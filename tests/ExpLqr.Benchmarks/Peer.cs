using MathNet.Numerics.Optimization;

namespace ExpLqr.Benchmarks;

/// <summary>One of Math.NET's general optimisers, set to minimise the logarithm of the measured cost.</summary>
/// <param name="Minimise">Minimises a function from zero, with a first step of about 1.</param>
internal sealed record Peer(Action<Func<Vector<double>, double>, Vector<double>> Minimise)
{
    /// <summary>The sizes of first step among which the best is chosen, in hindsight.</summary>
    public static readonly double[] FirstSteps = [0.001, 0.01, 0.1, 1, 10];

    /// <summary>
    /// Stands in for the logarithm of a cost that overflowed, since a line search cannot compute with infinity.
    /// </summary>
    private const double BlowUp = 700;

    /// <summary>The forward difference, in first steps.</summary>
    private const double Nudge = 1e-6;

    /// <summary>
    /// Math.NET's BFGS aims its first step at a fall of 100 times its gradient tolerance: a tenth of the cost, with
    /// this one.
    /// </summary>
    private const double FirstTolerance = 1e-3;

    public static Peer Bfgs { get; } = new(MinimiseByBfgs);

    public static Peer NelderMead { get; } =
        new(
            (function, start) =>
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(function),
                    start,
                    start + 1,
                    convergenceTolerance: 0,
                    int.MaxValue
                )
        );

    /// <summary>Runs until the budget is spent, the optimum is reached or the optimiser gives up.</summary>
    public Scorer Run(Scorer scorer, double firstStep)
    {
        Matrix<double> start = scorer.Problem.InitialGain;
        try
        {
            Minimise(LogCost, Vector<double>.Build.Dense(start.RowCount * start.ColumnCount));
        }
        catch (Exception ending) when (ending is OperationCanceledException or OptimizationException)
        {
            // The scorer has the result: these optimisers keep none when they are stopped.
        }

        return scorer;

        double LogCost(Vector<double> point)
        {
            if (scorer.Queries >= scorer.Budget || scorer.Arrival is not null)
            {
                throw new OperationCanceledException();
            }

            var change = Matrix<double>.Build.DenseOfColumnMajor(start.RowCount, start.ColumnCount, firstStep * point);
            bool isFinite = change.Enumerate().All(double.IsFinite);
            double logCost = isFinite ? Math.Log(scorer.Cost(start + change)) : throw new OperationCanceledException();
            return double.IsFinite(logCost) ? logCost : BlowUp;
        }
    }

    private static void MinimiseByBfgs(Func<Vector<double>, double> function, Vector<double> start)
    {
        var minimiser = new BfgsMinimizer(
            FirstTolerance,
            parameterTolerance: 0,
            functionProgressTolerance: 0,
            int.MaxValue
        );
        var nudges = Matrix<double>.Build.DenseIdentity(start.Count) * Nudge;
        Dictionary<Vector<double>, double> measured = [];
        minimiser.FindMinimum(ObjectiveFunction.Gradient(Value, Gradient), start);

        // No gain is paid for twice.
        double Value(Vector<double> point) =>
            measured.TryGetValue(point, out double value) ? value : measured[point.Clone()] = function(point);

        Vector<double> Gradient(Vector<double> point)
        {
            // Once the first step is sized, the tolerance could only end the run early.
            minimiser.GradientTolerance = point.Equals(start) ? FirstTolerance : 0;
            return Vector<double>.Build.Dense(point.Count, entry =>
                (Value(point + nudges.Column(entry)) - Value(point)) / Nudge
            );
        }
    }
}
