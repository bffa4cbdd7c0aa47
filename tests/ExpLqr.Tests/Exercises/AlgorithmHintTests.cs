using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace ExpLqr.Tests;

/// <summary>The hint of 05-algorithm names the slip that was really made.</summary>
public class AlgorithmHintTests
{
    [Theory]
    [InlineData("z starts at zero", "Start z at")]
    [InlineData("z starts at a dithered cost", "Start z at")]
    [InlineData("k starts at 1", "too few")]
    [InlineData("k runs to the end", "too many")]
    [InlineData("the dither runs ahead", "uses D(1)")]
    [InlineData("the dither stands still", "same dither again")]
    [InlineData("no dither in the query", "no dither on it. Each")]
    [InlineData("no amplitude in the query", "by the amplitude δ")]
    [InlineData("the query subtracts", "K − δD(k)")]
    [InlineData("the query is near the start", "near the initial gain")]
    [InlineData("the dither stays in K", "stays in your gain")]
    [InlineData("K adds", "wrong way")]
    [InlineData("K lacks the 2", "half as far")]
    [InlineData("K divides by 2", "a quarter")]
    [InlineData("K lacks the amplitude", "δ times too small")]
    [InlineData("K multiplies by the amplitude", "You multiply")]
    [InlineData("K lacks the step", "lacks the step size")]
    [InlineData("K lacks z", "whole cost")]
    [InlineData("K has a 3", "1.5 times")]
    [InlineData("K uses the next dither", "same D(k)")]
    [InlineData("z comes first", "z before K")]
    [InlineData("z stands still", "never changes")]
    [InlineData("z lacks the step", "jumps all the way")]
    [InlineData("z subtracts", "away from y")]
    [InlineData("z adds the cost", "grows for ever")]
    [InlineData("z is replaced", "replace z")]
    [InlineData("z uses the amplitude", "Check the update of z")]
    [InlineData("z measures again", "Measure y once")]
    public void Each_slip_gets_its_own_hint(string slip, string words)
    {
        ExerciseResult result = Check(slip).Result;

        Assert.Equal(ExerciseStatus.Wrong, result.Status);
        Assert.Contains(words, result.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("y is measured twice")]
    public void The_algorithm_passes(string slip) => Assert.True(Check(slip).Passed, Check(slip).ToString());

    private static Exercise Check(string slip)
    {
        return Exercise.Check("05-algorithm", Learn);

        Matrix<double> Learn(ICostOracle oracle, Matrix<double> start, double step, double amplitude, int iterations)
        {
            var dither = Dither.Exact(start.RowCount, start.ColumnCount);
            Matrix<double> gain = start;
            double z = slip switch
            {
                "z starts at zero" => 0,
                "z starts at a dithered cost" => oracle.Cost(start + amplitude * dither.At(0)),
                _ => oracle.Cost(start),
            };
            for (int k = slip == "k starts at 1" ? 1 : 0; k < iterations + (slip == "k runs to the end" ? 1 : 0); k++)
            {
                Matrix<double> d = dither.At(
                    slip switch
                    {
                        "the dither runs ahead" => k + 1,
                        "the dither stands still" => 0,
                        _ => k,
                    }
                );
                Matrix<double> query = slip switch
                {
                    "no dither in the query" => gain,
                    "no amplitude in the query" => gain + d,
                    "the query subtracts" => gain - amplitude * d,
                    "the query is near the start" => start + amplitude * d,
                    _ => gain + amplitude * d,
                };
                double y = oracle.Cost(query),
                    deviation = y - z;
                double move = slip switch
                {
                    "K adds" => -2 * step * deviation / amplitude,
                    "K lacks the 2" => step * deviation / amplitude,
                    "K divides by 2" => step * deviation / (2 * amplitude),
                    "K lacks the amplitude" => 2 * step * deviation,
                    "K multiplies by the amplitude" => 2 * step * deviation * amplitude,
                    "K lacks the step" => 2 * deviation / amplitude,
                    "K lacks z" => 2 * step * y / amplitude,
                    "K has a 3" => 3 * step * deviation / amplitude,
                    "z comes first" => 2 * step * (y - (z + step * deviation)) / amplitude,
                    _ => 2 * step * deviation / amplitude,
                };
                gain =
                    (slip == "the dither stays in K" ? query : gain)
                    - move * (slip == "K uses the next dither" ? dither.At(k + 1) : d);
                z = slip switch
                {
                    "z stands still" => z,
                    "z lacks the step" => z + deviation,
                    "z subtracts" => z - step * deviation,
                    "z adds the cost" => z + step * y,
                    "z is replaced" => step * deviation,
                    "z uses the amplitude" => z + amplitude * deviation,
                    "z measures again" => z + step * (oracle.Cost(gain + amplitude * d) - z),
                    "y is measured twice" => z + step * (oracle.Cost(query) - z),
                    _ => z + step * deviation,
                };
            }

            return gain;
        }
    }
}
