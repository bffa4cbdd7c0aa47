using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of 09-when-to-use-it.</summary>
[Exercises]
internal static class RivalExercises
{
    private const double Tolerance = 1e-6;

    [Check("09-model")]
    public static Verdict Model(Func<Matrix<double>, Matrix<double>, Matrix<double>, LinearPlant> fit)
    {
        foreach (LinearPlant plant in new[] { Cart.Plant, ThreeStates.Plant })
        {
            (Matrix<double> states, Matrix<double> inputs, Matrix<double> next) = LogOf(plant);
            LinearPlant? answer = fit(states.Clone(), inputs.Clone(), next.Clone());
            if (answer is null || (answer.States, answer.Inputs) != (plant.States, plant.Inputs))
            {
                return Verdict.Hint(
                    $"This log has {plant.States} states and {plant.Inputs} input(s), "
                        + "and so must the plant that you return. "
                        + "Take the sizes from states.ColumnCount and inputs.ColumnCount."
                );
            }

            if (!Fits(answer, plant))
            {
                return Verdict.Hint(
                    HintFor(
                        (
                            Near(answer.A.Transpose(), plant.A, Tolerance),
                            "Your A is transposed. The samples are rows, so the solution holds Aᵀ on top of Bᵀ."
                        ),
                        (
                            Near(answer.A, states.QR().Solve(next).Transpose(), Tolerance),
                            "You fitted A without the inputs, so A also has to explain their effect. "
                                + "Fit A and B together, from states.Append(inputs)."
                        ),
                        (
                            Near(answer.A, plant.A, Tolerance),
                            $"A is right, but B should be {Show(plant.B)}, and yours is {Show(answer.B)}."
                        )
                    )
                        ?? $"A should be {Show(plant.A)}, and yours is {Show(answer.A)}. "
                            + "Solve [states inputs] M = next, and cut Mᵀ into A and B."
                );
            }

            // Errors at right angles to every column of the log leave the least-squares fit as it was, and move any
            // other.
            Matrix<double> causes = states.Append(inputs);
            Matrix<double> errors = 0.1 * next.PointwiseCos();
            errors -= causes * causes.QR().Solve(errors);
            if (!Fits(fit(states, inputs, next + errors), plant))
            {
                return Verdict.Hint(
                    "That is right on an exact log, but not on a noisy one. "
                        + "Use every row, so that the errors average out."
                );
            }
        }

        return Verdict.Pass("That is system identification, in its simplest form.");

        static bool Fits(LinearPlant answer, LinearPlant plant) =>
            Near(answer.A.Append(answer.B), plant.A.Append(plant.B), Tolerance);
    }

    [Check("09-evaluate")]
    public static Verdict Evaluate(
        Func<Matrix<double>, Matrix<double>, Matrix<double>, Matrix<double>, Vector<double>, Vector<double>> fit
    )
    {
        (Matrix<double> states, Matrix<double> inputs, Matrix<double> next) = LogOf(Cart.Plant);
        Vector<double> stageCosts = states.Append(inputs).PointwisePower(2).RowSums() / 2;
        Matrix<double> now = RivalMethods.Features(states, inputs);
        foreach (Matrix<double> gain in new[] { Cart.InitialGain, Mat("[-1 -1.5]") })
        {
            Vector<double>? answer = fit(
                gain.Clone(),
                states.Clone(),
                inputs.Clone(),
                next.Clone(),
                stageCosts.Clone()
            );
            if (answer?.Count != now.ColumnCount)
            {
                return Verdict.Hint("Return six coefficients, one for each feature.");
            }

            Vector<double> right = QFunctionOf(gain);
            if (!Is(right))
            {
                return Verdict.Hint(
                    HintFor(
                        (
                            Is(-right),
                            "The sign is wrong. The features of the next sample are subtracted from those of this one."
                        ),
                        (
                            Is(now.QR().Solve(stageCosts)),
                            "That fits the stage cost of one sample alone. Subtract the features of the next sample."
                        ),
                        (
                            IsFitWith(inputs),
                            "At the next state the input is the one that K would choose there, not the one in the log."
                        ),
                        (
                            IsFitWith(-next * gain.Transpose()),
                            "In this course the input is u = +Kx, with no minus sign."
                        ),
                        (
                            IsFitWith(states * gain.Transpose()),
                            "The next input is K times the next state, not K times this one."
                        )
                    )
                        ?? "Row t of the equations is Features(x, u) − Features(next, K next), "
                            + "and its right side is the stage cost of sample t."
                );
            }

            bool Is(Vector<double> theta) => Near(answer.ToRowMatrix(), theta.ToRowMatrix(), Tolerance);
            bool IsFitWith(Matrix<double> nextInputs) =>
                Is((now - RivalMethods.Features(next, nextInputs)).QR().Solve(stageCosts));
        }

        return Verdict.Pass("You have evaluated a gain from a log in which that gain was never used.");
    }

    [Check("09-improve")]
    public static Verdict Improve(Func<Vector<double>, Matrix<double>> improve)
    {
        // The best gain is the one that its own Q-function cannot improve.
        foreach (LqrProblem problem in new[] { Cart, Cart.With(weights: new(Mat("[3 1; 1 2]"), Mat("[0.4]"))) })
        {
            Matrix<double> best = problem.OptimalGain;
            Vector<double> theta = QFunctionOf(best, problem.Weights);
            Matrix<double> answer = improve(theta.Clone());
            if (WrongShape(answer, 1, 2, "The gain") is { } hint)
            {
                return hint;
            }

            if (!Is(best))
            {
                return Verdict.Hint(
                    HintFor(
                        (Is(-best), "The sign is wrong. Set the slope in u to zero, and solve for u = +Kx."),
                        (
                            Is(best / 2) || Is(2 * best),
                            "That is wrong by a factor of two. The last feature is u²/2, whose slope is u."
                        ),
                        (Is(best * theta[5]), "Divide by the coefficient of u²/2, which is the curvature in u.")
                    )
                        ?? "Only the last three features hold u, and their coefficients are theta[3], "
                            + "theta[4] and theta[5]. Set the slope in u to zero."
                );
            }

            bool Is(Matrix<double> gain) => Near(answer, gain, Tolerance);
        }

        return Verdict.Pass("Neither A nor B appears in it.");
    }

    [Check("09-differences")]
    public static Verdict Differences(Func<Matrix<double>, double, double, GainIterator> create)
    {
        const double Step = 0.03,
            Amplitude = 0.2;
        const int QueriesPerMove = 4;
        Matrix<double> bottom = Mat("[-1 0.5]"),
            curvatures = Mat("[3 0.7]"),
            gain = Mat("[0.4 -2]");
        GainIterator learner = create(gain.Clone(), Step, Amplitude);
        for (int move = 1; move <= 3; move++)
        {
            int queries = 0;
            for (; queries < 3 * QueriesPerMove && learner.Iterations < move && learner.StopReason is null; queries++)
            {
                learner.Tell(5 + curvatures.Dot((learner.Ask() - bottom).PointwisePower(2)) / 2);
            }

            if (learner.Iterations != move || queries != QueriesPerMove)
            {
                return Verdict.Hint(
                    HintFor(
                        (learner.StopReason is not null, $"Your learner stopped. {learner.Message}"),
                        (
                            move > 1,
                            "The first move is right, but the next does not come four costs later. "
                                + "Clear the list after each move."
                        ),
                        (
                            learner.Iterations == 0,
                            "The gain never moves. Add each cost to the list, and call MoveTo when it holds four."
                        )
                    ) ?? "Call MoveTo once, when all four costs are in, and not before."
                );
            }

            // Central differences are exact on a quadratic.
            Matrix<double> right = -Step * curvatures.PointwiseMultiply(gain - bottom);
            Matrix<double> moved = learner.Gain - gain;
            if (!Is(right))
            {
                return Verdict.Hint(
                    HintFor(
                        (
                            move > 1,
                            "The first move is right, but a later one is not. "
                                + "Step from Gain, with only the four newest costs."
                        ),
                        (Is(-right), "That raises the cost. Subtract the step size times the gradient."),
                        (
                            Is(2 * right),
                            "The move is twice too long. The two perturbed values of an entry are 2δ apart."
                        ),
                        (
                            Is(2 * Amplitude * right) || Is(Amplitude * right),
                            "A difference of costs is not yet a derivative. Divide it by 2δ."
                        ),
                        (Is(right / Step), "Multiply the gradient by the step size.")
                    )
                        ?? $"The gain should have moved by {Show(right)}, and it moved by {Show(moved)}. "
                            + "Costs 0 and 1 belong to the first entry."
                );
            }

            gain = learner.Gain;
            bool Is(Matrix<double> change) => Near(moved, change, Tolerance);
        }

        return Verdict.Pass("Your learner now works with Run, and with every table and chart of the course.");
    }

    /// <summary>Twelve samples from scattered states and inputs.</summary>
    private static (Matrix<double> States, Matrix<double> Inputs, Matrix<double> Next) LogOf(LinearPlant plant)
    {
        const int Samples = 12;
        Matrix<double> states = Matrix<double>.Build.Dense(Samples, plant.States, (t, i) =>
            Math.Sin((t + 1) * (t + i + 2))
        );
        Matrix<double> inputs = Matrix<double>.Build.Dense(Samples, plant.Inputs, (t, i) =>
            Math.Cos((t + 3) * (t + i + 0.5))
        );
        return (states, inputs, states * plant.A.Transpose() + inputs * plant.B.Transpose());
    }

    /// <summary>The coefficients of a gain's Q-function on the cart, from the model.</summary>
    private static Vector<double> QFunctionOf(Matrix<double> gain, CostWeights? weights = null)
    {
        weights ??= Cart.Weights;
        Matrix<double> stageCost = weights.Q.DiagonalStack(weights.R);
        Matrix<double> toNextPair = Eye(2).Stack(gain) * Cart.Plant.A.Append(Cart.Plant.B);
        Matrix<double> total = Lyapunov.Solve(toNextPair, stageCost);
        return Vec(total[0, 0], total[0, 1], total[1, 1], total[0, 2], total[1, 2], total[2, 2]);
    }
}
