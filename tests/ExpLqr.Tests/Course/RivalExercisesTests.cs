using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

/// <summary>The checks and stand-ins of the notebook that races the rival methods.</summary>
public class RivalExercisesTests
{
    [Fact]
    public void The_stand_ins_pass_the_checks()
    {
        Assert.True(Exercise.Check("09-model", Baselines.FitModel).Passed);
        Assert.True(Exercise.Check("09-evaluate", RivalMethods.FitQ).Passed);
        Assert.True(Exercise.Check("09-improve", RivalMethods.Improve).Passed);
        Assert.True(Exercise.Check("09-differences", RivalMethods.NewDifferences).Passed);
    }

    [Fact]
    public void A_right_answer_is_used_and_any_other_is_replaced()
    {
        Func<Vector<double>, Matrix<double>> right = theta => Mat([theta[3], theta[4]]) / -theta[5];
        Func<Vector<double>, Matrix<double>> wrong = theta => -right(theta),
            blank = _ => throw new NotImplementedException();
        Vector<double> coefficients = Vec(0, 0, 0, 2, 6, 4);

        Assert.Same(right, StandIn.For("09-improve", right));
        Assert.Equal(Mat("-0.5 -1.5"), StandIn.For("09-improve", wrong)(coefficients));
        Assert.Equal(Mat("-0.5 -1.5"), StandIn.For("09-improve", blank)(coefficients));
    }

    [Fact]
    public void A_stand_in_for_another_exercise_or_type_is_refused()
    {
        Func<double> answer = () => 1;

        Assert.Contains(
            "no stand-in",
            Assert.Throws<InvalidInputException>(() => StandIn.For("01-slope", answer)).Message
        );
        Assert.Contains(
            "not of the type",
            Assert.Throws<InvalidInputException>(() => StandIn.For("09-model", answer)).Message
        );
    }

    [Fact]
    public void A_model_from_only_some_rows_is_told_to_use_them_all()
    {
        static LinearPlant Fit(Matrix<double> states, Matrix<double> inputs, Matrix<double> next) =>
            Baselines.FitModel(states.RemoveRow(0), inputs.RemoveRow(0), next.RemoveRow(0));

        Assert.Contains("Use every row", Exercise.Check("09-model", Fit).ToString());
    }

    [Theory]
    [InlineData(-1, "sign is wrong")]
    [InlineData(0.5, "factor of two")]
    public void A_scaled_improvement_is_diagnosed(double factor, string hint) =>
        Assert.Contains(
            hint,
            Exercise.Check("09-improve", (Vector<double> theta) => factor * RivalMethods.Improve(theta)).ToString()
        );

    [Fact]
    public void A_step_of_twice_the_length_is_diagnosed()
    {
        static GainIterator Create(Matrix<double> start, double step, double amplitude) =>
            RivalMethods.NewDifferences(start, 2 * step, amplitude);

        Assert.Contains("twice too long", Exercise.Check("09-differences", Create).ToString());
    }
}
