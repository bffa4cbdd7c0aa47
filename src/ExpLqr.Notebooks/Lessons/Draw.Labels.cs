namespace ExpLqr.Notebooks;

// Text on a plot, where the eye already is.
public static partial class Draw
{
    /// <summary>
    /// Takes a line's name out of the legend, and writes it in the line's colour at its point nearest to x. A line that
    /// has no point in view keeps its place in the legend.
    /// </summary>
    /// <param name="plot">A plot that has all its lines and ranges.</param>
    /// <param name="name">The line's name.</param>
    /// <param name="x">Where along the line.</param>
    /// <param name="side">"top", "middle" or "bottom", a space, and "left", "center" or "right".</param>
    public static Plot Labelled(this Plot plot, string name, double x, string side = "top right")
    {
        var panel = new Panel(0, [plot]);
        var named = plot.Layers.OfType<Series>().Where(series => series.Name == name).ToArray();
        var inView = named.SelectMany(line => line.X.Zip(line.Y)).Where(IsInView).ToArray();
        if (inView.Length == 0)
        {
            return plot;
        }

        // A name helps to choose the colours, so they are fixed before it goes.
        var coloured = new Palette().Colour(plot, panel.HasField);
        plot.Layers.Clear();
        foreach ((Layer layer, Hue hue) in coloured)
        {
            plot.Layers.Add(
                layer is Series series
                    ? series with
                    {
                        Hue = hue,
                        Name = series.Name == name ? "" : series.Name,
                    }
                    : layer
            );
        }

        (double X, double Y) place = inView.MinBy(point => Math.Abs(panel.X.ToScale(point.First) - panel.X.ToScale(x)));
        return plot.Note(place.X, place.Y, name, side, coloured.First(each => each.Layer.Name == name).Hue);

        bool IsInView((double X, double Y) point) => IsOn(panel.X, point.X) && IsOn(panel.Y, point.Y);

        static bool IsOn(Axis axis, double value) => axis.Shows(value) && value >= axis.Low && value <= axis.High;
    }

    /// <summary>Writes a few words beside a point, and draws nothing else.</summary>
    /// <param name="plot">The plot.</param>
    /// <param name="x">The point's place along the horizontal axis.</param>
    /// <param name="y">And along the vertical one.</param>
    /// <param name="text">The words.</param>
    /// <param name="side">As for <see cref="Labelled"/>.</param>
    /// <param name="hue">Their colour.</param>
    public static Plot Note(
        this Plot plot,
        double x,
        double y,
        string text,
        string side = "top right",
        Hue hue = Hue.Black
    ) => plot.Add(new Series(Shape.Note, [x], [y], "", hue) { Label = text, Side = side });
}
