using static ExpLqr.MatrixExtensions;

namespace ExpLqr;

/// <summary>The minimum of J that the model's gradient reaches from K0, where no Riccati equation gives one.</summary>
internal static class LocalMinimum
{
    /// <summary>The most steps of gradient descent, which finds the basin, and then of BFGS, which finishes.</summary>
    private const int MostSteps = 2000;

    /// <summary>
    /// The largest residual, Σ ∇J(i,j)² / (R(i,i) ‖C(j,:)‖²), as a share of J. The divisor is at most n times the
    /// curvature along that entry, so the units of the inputs and of the outputs do not matter.
    /// </summary>
    private const double Tolerance = 1e-15;

    /// <summary>A cost may rise by this factor, since near the minimum only the gradient still has digits.</summary>
    private const double RoundOff = 1 + 1e-14;

    /// <exception cref="InvalidInputException">K0 is no start, or the residual stays too large.</exception>
    public static Matrix<double> Of(LqrProblem problem)
    {
        Matrix<double> gain = GradientDescent.Run(problem, MostSteps).Gain;
        var curvatures = problem.Weights.R.Diagonal().OuterProduct(problem.Feedback.C.RowNorms(2).PointwisePower(2));
        Vector<double> reach = 1 / Flat(problem.Feedback.Packed(curvatures));
        var inverseHessian = CreateMatrix.DenseOfDiagonalVector(reach);
        for (int step = 0; step < MostSteps; step++)
        {
            double cost = problem.Cost(gain);
            Vector<double> slope = Flat(problem.Gradient(gain));
            if (slope.PointwisePower(2) * reach <= Tolerance * cost)
            {
                return gain;
            }

            Vector<double> move = -(inverseHessian * slope);
            while (move.L1Norm() < double.MaxValue && problem.Cost(Moved(move)) > RoundOff * cost)
            {
                move /= 2;
            }

            gain = Moved(move);
            if (!problem.IsStabilising(gain))
            {
                break;
            }

            Vector<double> change = Flat(problem.Gradient(gain)) - slope;
            double bend = move * change;

            // Where J is not convex, there is no curvature to learn, and the steps grow instead.
            Vector<double> miss = (move - inverseHessian * change) / bend;
            Matrix<double> half = (miss - miss * change / (2 * bend) * move).OuterProduct(move);
            inverseHessian += bend > 0 ? half + half.Transpose() : inverseHessian;
        }

        throw new InvalidInputException(
            "The model's gradient reaches no local minimum from K0, so errors have no reference. "
                + "Try another K0, or a positive definite Q."
        );

        Matrix<double> Moved(Vector<double> move) => gain + move.ToArray().ToMatrix(gain.RowCount);
    }
}
