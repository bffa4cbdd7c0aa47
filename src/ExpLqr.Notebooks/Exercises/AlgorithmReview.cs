using static ExpLqr.Notebooks.Answers;

namespace ExpLqr.Notebooks;

/// <summary>
/// Finds the first line at which a learner's EXP-LQR leaves Algorithm 1. It runs their function for one iteration and
/// for two, and reads the gains that it measures and returns, in the order of the algorithm. So a hint never blames a
/// line that was seen to be right.
/// </summary>
internal sealed class AlgorithmReview
{
    // No two of the slips below give the same number with these.
    private const double Step = 0.003;
    private const double Amplitude = 0.1;

    private readonly Func<ICostOracle, Matrix<double>, double, double, int, Matrix<double>> _learn;
    private readonly SimulatedOracle _oracle = Cart.Oracle();
    private readonly Matrix<double> _start = Cart.InitialGain;
    private readonly Dither _dither = Dither.Exact(Cart.Plant.Inputs, Cart.Plant.States);
    private readonly Trace _one;
    private readonly Trace _two;
    private readonly double _firstFilter;
    private readonly double _firstCost;

    private AlgorithmReview(Func<ICostOracle, Matrix<double>, double, double, int, Matrix<double>> learn)
    {
        _learn = learn;
        (_one, _two) = (Run(iterations: 1), Run(iterations: 2));
        (_firstFilter, _firstCost) = (_oracle.Cost(_start), _oracle.Cost(Dithered(_start, 0)));
    }

    /// <summary>A hint on the first slip, or null if the first two iterations are right.</summary>
    public static string? FirstSlip(Func<ICostOracle, Matrix<double>, double, double, int, Matrix<double>> learn)
    {
        var review = new AlgorithmReview(learn);
        return review.InTheStart()
            ?? review.InTheFirstQuery()
            ?? review.InTheFirstMove()
            ?? review.InTheSecondIteration();
    }

    private static bool Same(Matrix<double> one, Matrix<double> other) => Near(one, other, 1e-9);

    private static string? HintForValue(double found, params (double Value, string Hint)[] slips) =>
        slips.FirstOrDefault(slip => Near(found, slip.Value, 1e-7)).Hint;

    private string? InTheStart()
    {
        bool hasShape = new[] { _one.Gain, _two.Gain }.All(gain => gain is { RowCount: 1, ColumnCount: 2 });
        if (!hasShape)
        {
            return "Return the final gain, which has the shape of the start: here 1×2.";
        }

        if (_two.Queries.Count == 0)
        {
            return "Your function measures nothing. Call oracle.Cost once to start z, and once in each iteration.";
        }

        return !Same(_two.Queries[0], _start)
            ? "Start z at the measured cost of the initial gain, with no dither on it, before the loop."
            : null;
    }

    private string? InTheFirstQuery()
    {
        if (_two.Queries.Count == 1)
        {
            return "You measure K with no dither on it. Each iteration measures K + δD(k).";
        }

        if (_one.Queries.Count == 1)
        {
            return "That is one iteration too few. Count k from 0 to iterations − 1.";
        }

        Matrix<double> query = _one.Queries[1];
        if (Same(query, Dithered(_start, 0)))
        {
            return null;
        }

        if (Same(query, Dithered(_start, 1)))
        {
            return "Your first iteration uses D(1). Count k from 0, and use dither.At(k).";
        }

        if (Same(query, _start + _dither.At(0)))
        {
            return "You measure K + D(k). Multiply the dither by the amplitude δ.";
        }

        return Same(query, _start - Amplitude * _dither.At(0))
            ? "You measure K − δD(k). Add the dither to the gain."
            : $"With δ = {Show(Amplitude)}, the first iteration should measure K + δD(0) = "
                + $"{Show(Dithered(_start, 0))}. You measure {Show(query)}.";
    }

    private string? InTheFirstMove()
    {
        Matrix<double> right = Move(_firstCost - _firstFilter, 0),
            move = _one.Gain - _start;
        if (Same(_one.Gain, _start + right))
        {
            return null;
        }

        if (_one.Queries.Count > 2 && Same(_one.Queries[2], Dithered(_start + right, 1)))
        {
            return "That is one iteration too many. Count k from 0 to iterations − 1.";
        }

        if (Same(_one.Gain, Dithered(_start + right, 0)) || Same(_one.Gain, Dithered(_start + right, 1)))
        {
            return "The dither stays in your gain. "
                + "Add it only to the gain that you measure, and return K with no dither on it.";
        }

        if (Same(_one.Gain, _start))
        {
            return "The gain has not moved. Work out y − z before z changes, keep the result of each update of K, "
                + "and return the last.";
        }

        if (Ratio(move, right) is not double ratio)
        {
            return "Your measurement is right, but the gain does not move along the dither that you measured with. "
                + "Multiply the update by the same D(k).";
        }

        return HintForValue(
            ratio,
            (
                -1,
                "The gain moves the wrong way. A cost above z must move it against the dither, so subtract the update."
            ),
            (
                1 - Step,
                "You update z before K, so K sees the new z. Both updates use the old one: work out y − z once."
            ),
            (
                0.5,
                "The gain moves half as far as it should. "
                    + "A squared sinusoid has the mean 1/2, so the update needs the factor 2."
            ),
            (0.25, "The gain moves a quarter as far as it should. The 2 multiplies the update, and only δ divides it."),
            (
                Amplitude,
                "The update of K is δ times too small. Divide it by the amplitude, and multiply by D(k), not by δD(k)."
            ),
            (Amplitude * Amplitude, "You multiply the update of K by the amplitude. Divide by it."),
            (1 / Step, "The update of K lacks the step size γ."),
            (
                _firstCost / (_firstCost - _firstFilter),
                "The update of K uses the whole cost y. Use the deviation y − z."
            )
        )
            ?? $"Your measurement is right, but the first move is {Show(ratio)} times what it should be. "
                + "Compare your update of K with the formula.";
    }

    private string? InTheSecondIteration()
    {
        Matrix<double> gain = _one.Gain,
            query = Dithered(gain, 1);
        if (_one.Queries.Count > 2)
        {
            return "You measure a second gain within one iteration. Measure y once, and use it in both updates.";
        }

        const string FirstIsRight = "Your first iteration is right. ";
        if (_two.Queries.Count < 3)
        {
            return FirstIsRight
                + "The second measures nothing new: keep the measurement inside the loop, and the return after it.";
        }

        if (!Same(_two.Queries[2], query))
        {
            return FirstIsRight
                + (
                    HintFor(
                        (
                            Same(_two.Queries[2], Dithered(gain, 0)),
                            "The second uses the same dither again. Take dither.At(k) inside the loop."
                        ),
                        (
                            Same(_two.Queries[2], Dithered(_start, 1)),
                            "The second measures near the initial gain again. Add the dither to the current K."
                        )
                    )
                    ?? $"The second should measure K + δD(1) = {Show(query)}, and you measure {Show(_two.Queries[2])}."
                );
        }

        // The second move is in proportion to y − z, so it reveals the learner's z.
        if (Ratio(_two.Gain - gain, Move(deviation: 1, 1)) is not double deviation)
        {
            return FirstIsRight + "The second move must start from the current K, and go along the current D(k).";
        }

        double filter = _oracle.Cost(query) - deviation,
            firstDeviation = _firstCost - _firstFilter;
        double right = _firstFilter + Step * firstDeviation;
        return Near(filter, right, 1e-7)
            ? null
            : "Your update of K is right. "
                + (
                    HintForValue(
                        filter,
                        (_firstFilter, "But z never changes. Move it a fraction γ of the way to each measured cost."),
                        (_firstCost, "But z jumps all the way to y. Multiply its update by the step size γ."),
                        (
                            _firstFilter - Step * firstDeviation,
                            "But z moves away from y. The filter's update is added."
                        ),
                        (_firstFilter + Step * _firstCost, "But you add γy to z, so it grows for ever. Add γ(y − z)."),
                        (Step * firstDeviation, "But you replace z by its update. Add the update to z.")
                    )
                    ?? $"But after one iteration z should be {Numbers.Short(right, 7)}, "
                        + $"and yours acts as {Numbers.Short(filter, 7)}. Check the update of z."
                );
    }

    /// <summary>
    /// The number by which <paramref name="unit"/> must be multiplied to give <paramref name="move"/>, if there is one.
    /// </summary>
    private static double? Ratio(Matrix<double> move, Matrix<double> unit)
    {
        double ratio = move.Row(0) * unit.Row(0) / (unit.Row(0) * unit.Row(0));
        return Near(move, ratio * unit, 1e-7) ? ratio : null;
    }

    private Matrix<double> Dithered(Matrix<double> gain, int k) => gain + Amplitude * _dither.At(k);

    private Matrix<double> Move(double deviation, int k) => -2 * Step * deviation / Amplitude * _dither.At(k);

    private Trace Run(int iterations)
    {
        List<Matrix<double>> queries = [];
        return new(_learn(CostOracle.From(Measure), _start.Clone(), Step, Amplitude, iterations), queries);

        // Measuring one gain twice in a row is wasteful, but it is no slip.
        double Measure(Matrix<double> gain)
        {
            if (queries.Count == 0 || !gain.Equals(queries[^1]))
            {
                queries.Add(gain.Clone());
            }

            return gain.IsFinite() ? _oracle.Cost(gain) : double.NaN;
        }
    }

    private sealed record Trace(Matrix<double> Gain, List<Matrix<double>> Queries);
}
