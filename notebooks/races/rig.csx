// The simulated rig of 09-when-to-use-it.ipynb, and its log.
using MathNet.Numerics.Distributions;

// The later races set forceLimit, sluggishness and noise. Each row of the log holds
// a state, its input, the next state and the stage cost.
class Rig(double mass, int seed = 0, double forceLimit = double.PositiveInfinity,
          double sluggishness = 0, double noise = 0)
{
    public double Mass = mass;
    Random random = new Random(seed);
    double Measure(double value) => value * (1 + Normal.Sample(random, 0, noise));

    public double Experiment(Matrix<double> K, bool displaced,
                             double excitation = 0, List<double[]> log = null)
    {
        double k1 = K[0, 0], k2 = K[0, 1], force = 0, cost = 0;
        double position = displaced ? 1 : 0, speed = displaced ? 0 : 1;
        for (int t = 0; t < T; t++)
        {
            double u = k1 * position + k2 * speed;
            if (excitation > 0) u += Normal.Sample(random, 0, excitation);
            double stageCost = (position * position + speed * speed + u * u) / 2;
            double saturated = u / (1 + Math.Abs(u) / forceLimit);
            force = sluggishness * force + (1 - sluggishness) * saturated;
            double nextSpeed = speed + dt * force / Mass;
            double nextPosition = position + dt * (speed + nextSpeed) / 2;
            if (log != null)
                log.Add([Measure(position), Measure(speed), u,
                         Measure(nextPosition), Measure(nextSpeed), Measure(stageCost)]);
            cost += stageCost;
            position = nextPosition;
            speed = nextSpeed;
        }
        return double.IsNaN(cost) ? double.PositiveInfinity : Measure(cost);
    }
}

class Log(List<double[]> rows)
{
    Matrix<double> all = Mat(rows.ToArray());
    public Matrix<double> States => all.SubMatrix(0, all.RowCount, 0, 2);
    public Matrix<double> Inputs => all.SubMatrix(0, all.RowCount, 2, 1);
    public Matrix<double> Next => all.SubMatrix(0, all.RowCount, 3, 2);
    public Vector<double> StageCosts => all.Column(5);
}
