using static System.FormattableString;

namespace ExpLqr.Notebooks;

// The pictures of notebook 09.
public static partial class Draw
{
    /// <summary>A panel for each method of a race, with its median error against the queries.</summary>
    public static Figure Rivals(RaceResult race) =>
        SmallMultiples(
            // The start stands at half a query, which a logarithmic axis can show.
            [.. race.Standings.Select(standing => standing.Curve().Along(queries => Math.Max(queries, 0.5)))],
            curve => new Plot("queries", "relative cost error", curve.Name).LogX()
        );

    /// <summary>A panel for each method on a changing plant, with its error. The title has the mean.</summary>
    /// <param name="stride">The queries between two errors.</param>
    /// <param name="methods">Each method's name, colour and relative cost errors.</param>
    public static Figure Trackers(int stride, params (string Name, Hue Hue, double[] Errors)[] methods) =>
        SmallMultiples(
            [
                .. from method in methods
                let points = method.Errors.Select((error, index) => ((index + 1.0) * stride, 100 * error))
                let title = Invariant($"{method.Name}: {100 * method.Errors.Average():G2}%")
                select ErrorCurve.Through(points).As(title, method.Hue),
            ],
            curve => new Plot("queries", "error (%)", curve.Name)
        );

    /// <summary>Draws each curve in a panel of its own, over all the others in grey.</summary>
    private static Figure SmallMultiples(ErrorCurve[] curves, Func<ErrorCurve, Plot> emptyPanel)
    {
        return Figure.Grid(curves.Select(PanelOf), columns: 3);

        Plot PanelOf(ErrorCurve own)
        {
            Plot panel = emptyPanel(own).LogY();
            foreach (ErrorCurve other in curves.Where(curve => curve.Name != own.Name))
            {
                panel.Line(other.X, other.Y, hue: Hue.Grey, stroke: Stroke.Faint);
            }

            return panel.AddErrors(own with { Name = "", Band = null }).KeyCrosses();
        }
    }
}
