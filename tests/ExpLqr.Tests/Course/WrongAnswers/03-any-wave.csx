// Keeps the factor 2 of a sine.
double Demodulate(double[] dither, double[] costs, double amplitude) => 2 * dither.Zip(costs, (d, cost) => d * cost).Average() / amplitude;
Exercise.Check("03-any-wave", Demodulate)
