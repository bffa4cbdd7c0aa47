namespace ExpLqr.Auto;

/// <summary>
/// Whoever runs the experiments, as a survey sees them: the gain stays, and it awaits the cost at a horizon.
/// </summary>
internal sealed class SurveyOracle
{
    /// <summary>Conventional, as in <see cref="StepOracle"/>: this many failures in a row are no accident.</summary>
    private const int MostTries = 3;

    private Resumable<double> _answer = new();

    /// <summary>The horizon that waits to be measured.</summary>
    public int Asked { get; private set; }

    /// <summary>The costs told so far.</summary>
    public List<double> Costs { get; } = [];

    public void Answer(double cost)
    {
        Costs.Add(cost);
        _answer.Complete(cost);
    }

    /// <summary>The cost at a horizon that is new for this gain; infinite after one blow-up.</summary>
    public Resumable<double> Try(int horizon) => Measure(horizon, mostBlowUps: 1);

    /// <summary>The cost at a horizon that has worked, where one blow-up is more likely the rig's doing.</summary>
    public Resumable<double> Repeat(int horizon) => Measure(horizon, MostTries);

    private async Resumable<double> Measure(int horizon, int mostBlowUps)
    {
        Asked = horizon;
        (int lost, int blowUps) = (0, 0);
        while (lost < MostTries && blowUps < mostBlowUps)
        {
            double cost = await (_answer = new());
            if (cost is >= 0 and < double.PositiveInfinity)
            {
                return cost;
            }

            // Overflow can make a sum of squares negative.
            (lost, blowUps) = double.IsNaN(cost) ? (lost + 1, blowUps) : (lost, blowUps + 1);
        }

        return double.PositiveInfinity;
    }
}
