namespace ExpLqr.Auto;

/// <summary>
/// Watches how fast a stage lowers the cost, and says when a survey is due. The constants are tuned, on the plants of
/// <see cref="HorizonSurvey"/>. The names of the properties are part of a checkpoint's format.
/// </summary>
/// <param name="Cost">The cost when the current window of queries began.</param>
/// <param name="Queries">The stage's queries by then.</param>
/// <param name="Fall">The share by which the last whole window lowered the cost.</param>
/// <param name="SlowWindows">The slow windows since the stage began, or since a longer experiment last blew up.</param>
/// <param name="Setbacks">The surveys of this stage that found no longer horizon and met a blow-up.</param>
internal sealed record StagePace(
    double? Cost = null,
    long Queries = 0,
    double Fall = 1,
    int SlowWindows = 0,
    int Setbacks = 0
)
{
    /// <summary>
    /// A settled run on exact costs ends on a step that gains less than this: a tenth of what the horizon may miss.
    /// </summary>
    public const double FinalFall = HorizonSurvey.Tolerance / 10;

    /// <summary>A window that gains less than this share is slow, and a longer horizon will teach more.</summary>
    private const double SlowFall = 0.05;

    /// <summary>
    /// On exact costs a window is one step. Otherwise it is this many queries for each entry, and some more.
    /// </summary>
    private const int WindowPerEntry = 5,
        LeastWindow = 10;

    /// <summary>
    /// Once settled, a gain is surveyed after this many windows, and then whenever the stage's queries have doubled.
    /// </summary>
    private const int SettledWindows = 4;

    /// <summary>
    /// After more slow windows than this, a survey tries one more sample whatever the forecast. Each setback doubles
    /// it.
    /// </summary>
    private const int Patience = 2;

    public bool IsStuck() => SlowWindows > Patience * Math.Pow(2, Setbacks);

    /// <summary>The pace after a step of the stage, and whether a survey is due.</summary>
    public (StagePace Pace, bool SurveyIsDue) AfterStep(LearnerState stage, bool settled)
    {
        if (Cost is null || stage.Phase is not (Phase.Exact or Phase.Surrogate))
        {
            return (this with { Cost = stage.Cost, Queries = stage.Time }, false);
        }

        bool exact = stage.Phase == Phase.Exact;
        long usual = WindowPerEntry * stage.Gain.EntryCount + LeastWindow;
        long window =
            exact ? 1
            : settled ? Math.Max(SettledWindows * usual, Queries)
            : usual;
        if (stage.Time - Queries < window)
        {
            return (this, false);
        }

        StagePace next = this with
        {
            Cost = stage.Cost,
            Queries = stage.Time,
            Fall = 1 - stage.Cost!.Value / Cost.Value,
        };
        if (settled || next.Fall >= SlowFall)
        {
            return (next, settled && (!exact || next.IsFinal(stage)));
        }

        // After a setback the forecast is in doubt, and only a stage that is stuck again is worth the risk.
        next = next with { SlowWindows = SlowWindows + 1 };
        return (next, Setbacks == 0 || next.IsStuck());
    }

    /// <summary>Whether the last step gained next to nothing, and not because its metric was stale.</summary>
    public bool IsFinal(LearnerState stage) =>
        Fall < FinalFall && stage is { Phase: Phase.Exact, Descent.MetricAge: > 0 };

    public StagePace AfterSetback() => this with { SlowWindows = 0, Setbacks = Setbacks + 1 };
}
