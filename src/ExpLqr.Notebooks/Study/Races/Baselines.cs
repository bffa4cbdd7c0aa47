using MathNet.Numerics.Optimization;

namespace ExpLqr.Notebooks;

/// <summary>The methods from outside the paper that a comparison is expected to have. Gains mean u = +Kx.</summary>
internal static class Baselines
{
    /// <summary>No log grows on from so many experiments: its fit takes long, and needs much memory.</summary>
    private const int LastDoubling = 128;

    /// <summary>Math.NET's simplex, whose first edges have the length δ. Its gain is the cheapest one so far.</summary>
    public static RunResult NelderMead(RaceStart start)
    {
        List<Matrix<double>> gains = [start.Gain];
        List<long> experiments = [0];
        double least = double.PositiveInfinity;
        long used = 0;
        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Cost),
                CreateVector.Dense(start.Gain.ToRowMajorArray()),
                CreateVector.Dense(start.Plant.Entries, start.Amplitude),
                convergenceTolerance: 1e-14,
                int.CreateSaturating(start.Budget)
            );
        }
        catch (MaximumIterationsException)
        {
            // This is how it reports the end of the budget.
        }

        return RunResult.FromGains("", gains, experiments);

        double Cost(Vector<double> entries)
        {
            Matrix<double> gain = entries.ToArray().ToMatrix(start.Gain.RowCount);
            double cost = start.Oracle.Cost(gain);
            used += start.Plant.States;
            if (cost < least)
            {
                least = cost;
                gains.Add(gain);
                experiments.Add(used);
            }

            return cost;
        }
    }

    /// <summary>
    /// Logs experiments under K0 with random changes of up to δ, and takes the best gain of the model that fits them.
    /// It fits after n + m experiments, which can determine the model, and again whenever their number has doubled.
    /// </summary>
    public static RunResult FittedModel(RaceStart start)
    {
        LqrProblem problem = start.Plant.Problem!;
        var oracle = (SimulatedOracle)start.Plant.Oracle(start.Seed);
        var random = new Random(start.Seed);
        int states = problem.Plant.States;
        List<Experiment> log = [];
        List<Matrix<double>> gains = [start.Gain];
        List<long> experiments = [0];
        for (int due = states + problem.Plant.Inputs; experiments[^1] < LastDoubling; due *= 2)
        {
            for (int next = (int)experiments[^1]; next < due; next++)
            {
                Matrix<double> gain = start.Gain.Map(
                    entry => entry + start.Amplitude * (2 * random.NextDouble() - 1),
                    Zeros.Include
                );

                // A rig would abort an unstable loop, whose signals would otherwise drown any noise.
                if (problem.IsStabilising(gain))
                {
                    log.Add(oracle.Experiment(gain, Shorthand.Eye(states).Row(next % states)));
                }
            }

            experiments.Add(due);
            try
            {
                LinearPlant model = FitModel(
                    Rows(run => run.States.SkipLast(1)),
                    Rows(run => run.Inputs),
                    Rows(run => run.States.Skip(1))
                );
                var fitted = new LqrProblem(model, problem.Weights, problem.GainMatrix(start.Gain));
                gains.Add((problem.Feedback.Pattern is { } mask ? fitted.WithPattern(mask) : fitted).OptimalGain);
            }
            catch (ArgumentException)
            {
                // The log is too short, or no gain stabilises its model.
                gains.Add(gains[^1]);
            }
        }

        return RunResult.FromGains("", gains, experiments);

        Matrix<double> Rows(Func<Experiment, IEnumerable<Vector<double>>> samples) =>
            CreateMatrix.DenseOfRowVectors(log.SelectMany(samples));
    }

    /// <summary>Least squares for (A, B). Each row of the three matrices is one sample.</summary>
    public static LinearPlant FitModel(Matrix<double> states, Matrix<double> inputs, Matrix<double> next)
    {
        Matrix<double> both = states.Append(inputs).QR().Solve(next).Transpose();
        int n = states.ColumnCount;
        return new(both.SubMatrix(0, n, 0, n), both.SubMatrix(0, n, n, inputs.ColumnCount));
    }

    /// <summary>Gradient descent on central differences, with two queries for each entry.</summary>
    public sealed class FiniteDifferences(Matrix<double> start, double step, double amplitude)
        : CustomIterator(start, "finite differences")
    {
        private readonly double[] _differences = new double[start.EntryCount];
        private int _told;

        private int Sign => _told % 2 == 0 ? 1 : -1;

        protected override Matrix<double> OnAsk()
        {
            double[] gain = Gain.ToRowMajorArray();
            gain[_told / 2] += Sign * amplitude;
            return gain.ToMatrix(Gain.RowCount);
        }

        protected override void OnTell(double cost)
        {
            _differences[_told / 2] += Sign * cost;
            if (++_told == 2 * _differences.Length)
            {
                MoveTo(Gain - step * (_differences.ToMatrix(Gain.RowCount) / (2 * amplitude)));
                Array.Clear(_differences);
                _told = 0;
            }
        }
    }
}
