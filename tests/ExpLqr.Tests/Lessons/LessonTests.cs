using System.Net;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public class LessonTests
{
    [Fact]
    public void Every_cart_has_the_same_closed_loop_eigenvalues_under_its_first_gain()
    {
        LqrProblem cart = Examples.Cart(mass: 1.7, sampleTime: 0.2);

        // By hand, A + BK is [0.9625 0.1875; -0.15 -0.25] for the cart of 1 kg and 0.5 s.
        Matrix<double> loop = cart.Plant.ClosedLoop(cart.InitialGain);
        Assert.Equal(0.7125, loop.Trace(), 12);
        Assert.Equal(-0.2125, loop.Determinant(), 12);
    }

    [Fact]
    public void A_learners_algorithm_is_drawn_only_once_it_passes()
    {
        static Matrix<double> Right(ICostOracle oracle, Matrix<double> gain, double step, double amplitude, int count)
        {
            var dither = Dither.Exact(gain.RowCount, gain.ColumnCount);
            double z = oracle.Cost(gain);
            for (int k = 0; k < count; k++)
            {
                double deviation = oracle.Cost(gain + amplitude * dither.At(k)) - z;
                gain -= step * 2 * deviation / amplitude * dither.At(k);
                z += step * deviation;
            }

            return gain;
        }

        Plot right = Draw.BesideTheLibrary(Examples.Cart(), Right, 2e-4, 0.05).Frames[0].Panels[1];
        Plot wrong = Draw.BesideTheLibrary(Examples.Cart(), (_, gain, _, _, _) => gain, 2e-4, 0.05).Frames[0].Panels[1];

        Assert.Equal(["the library's", "yours"], right.Layers.Select(layer => layer.Name));
        Assert.Equal(right.Layers[0].X[^1], right.Layers[1].X[^1]);
        Assert.Equal(right.Layers[0].Y[^1], right.Layers[1].Y[^1], 1e-10);
        Assert.Empty(wrong.Layers[1].X);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 3)]
    public void The_stick_falls_by_itself_and_the_finger_moves_under_it_when_it_is_held(bool isSolved, int runs)
    {
        LqrProblem stick = AlgorithmExercises.Stick;
        var found = Calibration.Measure(stick.Oracle(20), stick.InitialGain);
        string html = (
            (IHtmlView)Draw.Stick((isSolved ? found.Step / 3 : double.NaN, found.Amplitude / 3, 20))
        ).ToHtml();

        JsonArray drawn = JsonNode.Parse(WebUtility.HtmlDecode(html.Split('"')[1]))["runs"].AsArray();

        Assert.Equal(runs, drawn.Count);
        Assert.True((double)drawn[0]["angles"].AsArray()[^1] > Math.PI / 2);

        // The first input is -30 × 0.1, so the finger accelerates at 3 m/s² for 0.1 s, the way that the stick leans.
        Assert.Equal(0.015, (double)drawn[1]["positions"][1], 12);
    }
}
