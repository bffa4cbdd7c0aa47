namespace ExpLqr.Auto;

/// <summary>
/// What exact descent carries from step to step. The names of the properties in this file are part of a checkpoint's
/// format.
/// </summary>
/// <param name="LastStep">The step that led to the gain, with the gradient before it.</param>
/// <param name="MetricAge">Steps since the metric was measured. Zero asks for it to be measured now.</param>
/// <param name="Travel">The length of those steps, in the metric.</param>
/// <param name="Steps">Steps so far.</param>
internal sealed record DescentMemory(Secant? LastStep, int MetricAge, double Travel, int Steps);

/// <summary>A change of gain, and a gradient or the change of gradient that goes with it.</summary>
internal sealed record Secant(Matrix<double> Step, Matrix<double> Gradient);
