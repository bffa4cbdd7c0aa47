using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of notebook 02.</summary>
[Exercises]
internal static class CostOracleExercises
{
    /// <summary>Loose enough for entries typed to three decimals.</summary>
    private const double TypingError = 2e-3;

    private const int ShortHorizon = 3;

    [Check("02-query")]
    public static Verdict Query(Func<Func<Vector<double>, double>, int, double> query)
    {
        foreach (LqrProblem problem in new[] { Cart, ThreeStates })
        {
            (SimulatedOracle oracle, Matrix<double> gain, int states) = (
                problem.Oracle(),
                problem.InitialGain,
                problem.Plant.States
            );
            int experiments = 0;
            double right = oracle.Cost(gain),
                given = query(Run, states);
            if (!Near(given, right))
            {
                return Verdict.Hint(
                    $"On a plant with {states} states you return {Show(given)}, but the mean is {Show(right)}. "
                        + (
                            Near(given, states * right)
                                ? "That is the sum: divide it by n."
                                : "Run once from each column of Eye(n), and take the mean."
                        )
                );
            }

            if (experiments > states)
            {
                return Verdict.Hint(
                    $"The value is right, but it took {experiments} experiments where {states} are enough."
                );
            }

            double Run(Vector<double> initial)
            {
                experiments++;
                return oracle.Cost(gain, initial);
            }
        }

        return Verdict.Pass("That is all that CostOracle.FromExperiment does with a function of yours.");
    }

    [Check("02-three-starts")]
    public static Verdict ThreeInitialConditions(Vector<double>[] states)
    {
        if (states.Length != 3 || states.Any(state => state?.Count != 2))
        {
            return Verdict.Hint("Give three initial conditions, each with two entries: a position and a speed.");
        }

        if (states.FirstOrDefault(state => !Near(state.L2Norm(), 1, TypingError)) is { } odd)
        {
            return Verdict.Hint($"Each initial condition must have length 1, but one has length {Show(odd.L2Norm())}.");
        }

        Matrix<double> spread =
            states.Select(state => state.OuterProduct(state)).Aggregate((sum, next) => sum + next) / 3;
        return Near(spread, Eye(2) / 2, TypingError)
            ? Verdict.Pass(
                "Their mean of x xᵀ is I/2, just as for the whole circle, "
                    + "so they are exact for every gain and every horizon."
            )
            : Verdict.Hint(
                $"Their mean of x xᵀ is {Show(spread.Map(entry => Math.Round(entry, 4)))}, and it has to be I/2. "
                    + "They count one direction more than another: space them evenly."
            );
    }

    [Check("02-horizon")]
    public static Verdict Horizon(Func<LqrProblem, Matrix<double>, double, int> shortest)
    {
        HorizonTrial[] trials =
        [
            new(Cart, Cart.InitialGain, 1e-3),
            new(Cart, Cart.OptimalGain, 1e-6),
            new(Cart, Mat("[-0.05 -2]"), 0.05),
            new(ThreeStates, ThreeStates.InitialGain, 0.01),
        ];
        (HorizonTrial Trial, int Given)[] answers =
        [
            .. trials.Select(trial => (trial, shortest(trial.Problem, trial.Gain, trial.Fraction))),
        ];
        foreach ((HorizonTrial trial, int given) in answers)
        {
            string said = $"For K = {Show(trial.Gain)} and a fraction of {Show(trial.Fraction)} you return {given}";
            if (given < 1 || given > Require.MaxHorizon)
            {
                return Verdict.Hint($"{said}, which cannot be a horizon. Count upwards from 1.");
            }

            if (trial.Missed(given) > trial.Fraction)
            {
                return Verdict.Hint(
                    $"{said}, which still misses a fraction of {Show(trial.Missed(given))}. {HorizonAdvice(answers)}"
                );
            }

            if (given > trial.Shortest(trial.Fraction))
            {
                return Verdict.Hint($"{said}, but {given - 1} is enough too. {HorizonAdvice(answers)}");
            }
        }

        return Verdict.Pass("The slowest gain that you will try sets the horizon, and that is often your first gain.");
    }

    [Check("02-impostor")]
    public static Verdict Impostor(Matrix<double> gain)
    {
        if (WrongShape(gain, 1, 2, "The gain") is { } hint)
        {
            return hint;
        }

        SimulatedOracle oracle = Cart.Oracle(ShortHorizon);
        (double radius, double cost, double best) = (
            Cart.Plant.SpectralRadius(gain),
            oracle.Cost(gain),
            oracle.Cost(Cart.OptimalGain)
        );
        if (Cart.IsStabilising(gain))
        {
            return Verdict.Hint(
                $"That gain stabilises the cart (spectral radius {Show(radius)}). "
                    + "What if it did not pull the cart to the flag?"
            );
        }

        return cost < best
            ? Verdict.Pass(
                $"Its truncated cost is {Show(cost)}, against {Show(best)} for K*. "
                    + $"But its spectral radius is {Show(radius)}, so its true cost is infinite."
            )
            : Verdict.Hint(
                $"It does not stabilise, but its truncated cost is {Show(cost)}, against {Show(best)} for K*. "
                    + "Slowing the cart lowers the cost even in three samples, "
                    + "so keep a moderate negative second entry."
            );
    }

    /// <summary>Names a slip only if it explains every answer, since two slips can agree on one trial.</summary>
    private static string HorizonAdvice((HorizonTrial Trial, int Given)[] answers)
    {
        if (Always((trial, given) => given == trial.Shortest(trial.Fraction) + 1))
        {
            return "You are always one too high: return the first horizon that is enough, not the one after it.";
        }

        if (Always((trial, given) => given == trial.Shortest(trial.Fraction) - 1))
        {
            return "You are always one too low: return the first horizon that is enough, "
                + "not the last that is too short.";
        }

        if (Always((trial, given) => Math.Abs(given - trial.Estimate) <= 1))
        {
            return "That is the estimate from ρ^2T. It has the right rate but leaves out the constant in front, "
                + "so measure each horizon with the oracle instead.";
        }

        return Always((trial, given) => given == trial.Shortest(trial.Fraction / trial.Problem.Cost(trial.Gain)))
            ? "The allowed share is relative: compare J − J_T with fraction × J."
            : "Count upwards from 1, and stop at the first horizon for which J − J_T is at most fraction × J.";

        bool Always(Func<HorizonTrial, int, bool> slip) => answers.All(answer => slip(answer.Trial, answer.Given));
    }

    private sealed record HorizonTrial(LqrProblem Problem, Matrix<double> Gain, double Fraction)
    {
        /// <summary>The T at which ρ^2T equals the fraction.</summary>
        public double Estimate => Math.Log(Fraction) / (2 * Math.Log(Problem.Plant.SpectralRadius(Gain)));

        public double Missed(int horizon) => 1 - Problem.Oracle(horizon).Cost(Gain) / Problem.Cost(Gain);

        public int Shortest(double fraction) =>
            Enumerable.Range(1, Require.MaxHorizon).First(horizon => Missed(horizon) <= fraction);
    }
}
