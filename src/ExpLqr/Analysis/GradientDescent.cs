namespace ExpLqr;

/// <summary>The model-based method that EXP-LQR imitates: K ← K − γ ∇J(K), with u = +Kx.</summary>
public static class GradientDescent
{
    private const string Label = "gradient descent";

    /// <summary>The share of the cost that the first step aims to remove, where minima are local.</summary>
    private const double FirstFall = 1e-6;

    /// <summary>Descends from the problem's initial gain. It needs the model, and so uses no queries.</summary>
    /// <param name="problem">Gives the cost, its gradient and K0.</param>
    /// <param name="iterations">The most steps to take.</param>
    /// <param name="step">
    /// γ; by default each step's length is found by backtracking, and the run ends when none helps.
    /// </param>
    /// <param name="keep">Iterations for the history to hold besides its logarithmic grid.</param>
    /// <param name="cancellationToken">Ends the run early, with its result so far.</param>
    public static RunResult Run(
        LqrProblem problem,
        long iterations,
        double? step = null,
        IEnumerable<long>? keep = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        Require.NotNegative(iterations, "number of iterations");
        double length = Require.Positive(step ?? 1, "step");
        var history = new HistoryRecorder(Label, keep, iterations);
        var now = new RunSample(0, 0, problem.InitialGain, problem.Cost(problem.InitialGain));
        Matrix<double> gradient = problem.Gradient(now.Gain);

        // The stabilising gains may fall into islands, and a long first step could leap to another.
        if (step is null && problem.OptimumIsLocal)
        {
            length = Math.Min(length, FirstFall * now.MeasuredCost / gradient.Dot(gradient));
        }

        while (now.Iteration < iterations && !cancellationToken.IsCancellationRequested)
        {
            StopButton.Token.ThrowIfCancellationRequested();
            if (now.Iteration >= history.Due)
            {
                history.Add(now);
            }

            double slope = gradient.Dot(gradient);
            double cost = problem.Cost(now.Gain - length * gradient);
            while (step is null && !(cost < now.MeasuredCost - 1e-4 * length * slope))
            {
                length /= 2;
                if (!(length * slope > 1e-16 * now.MeasuredCost))
                {
                    return history.Finish(
                        now,
                        StopReason.Converged,
                        "No step along the gradient lowers the cost any further."
                    );
                }

                cost = problem.Cost(now.Gain - length * gradient);
            }

            if (double.IsInfinity(cost))
            {
                return history.Finish(
                    now,
                    StopReason.Diverged,
                    Invariant($"Diverged at iteration {now.Iteration:N0}: ")
                        + Invariant($"the next gain does not stabilise the plant. Lower the step (now {length:G3}).")
                );
            }

            now = new(now.Iteration + 1, 0, now.Gain - length * gradient, cost);
            Matrix<double> previous = gradient;
            gradient = problem.Gradient(now.Gain);
            if (step is null)
            {
                // Try next the Barzilai-Borwein length: the inverse of the curvature just met.
                double bend = slope - previous.Dot(gradient);
                length *= bend > 0 ? slope / bend : 2;
            }
        }

        return history.Finish(now);
    }
}
