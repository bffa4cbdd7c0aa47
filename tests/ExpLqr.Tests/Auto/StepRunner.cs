using ExpLqr.Auto;

namespace ExpLqr.Tests;

/// <summary>Runs one part of the learner against a cost in closed form.</summary>
internal static class StepRunner
{
    public static StepOracle OracleAt(Matrix<double> gain, double cost) =>
        new(new(gain, Cost: cost), new(limits: null, changeLimit: null, trust: null, gain, gain));

    public static T Finish<T>(this StepOracle oracle, Resumable<T> step, Func<Matrix<double>, double> cost)
    {
        while (!step.IsCompleted)
        {
            oracle.Answer(cost(oracle.Asked));
        }

        return step.GetResult();
    }
}
