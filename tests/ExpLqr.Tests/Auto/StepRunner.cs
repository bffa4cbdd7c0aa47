using ExpLqr.Auto;

namespace ExpLqr.Tests;

/// <summary>Runs one part of the learner against a cost in closed form.</summary>
internal static class StepRunner
{
    public static Rig RigAt(Matrix<double> gain, double cost) =>
        new(new(gain, Cost: cost), new(limits: null, changeLimit: null, gain, gain));

    public static T Finish<T>(this Rig rig, Routine<T> routine, Func<Matrix<double>, double> cost)
    {
        while (!routine.IsCompleted)
        {
            Assert.Null(rig.Interruption);
            rig.Answer(cost(rig.Asked));
        }

        return routine.GetResult();
    }
}
