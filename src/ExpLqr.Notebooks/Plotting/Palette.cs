namespace ExpLqr.Notebooks;

/// <summary>Gives the series of one figure their colours, alike for every writer.</summary>
internal sealed class Palette
{
    private readonly Dictionary<string, Hue> _hues = [];

    /// <summary>The layers of a plot in the order in which they are drawn, which has the marks on top.</summary>
    public (Layer Layer, Hue Hue)[] Colour(Plot plot, bool hasField)
    {
        // Blue and green would sink into a map's own colours.
        HashSet<Hue> taken = hasField ? [Hue.Blue, Hue.Green, Hue.Sky] : [];
        taken.UnionWith(plot.Layers.OfType<Series>().Select(series => series.Hue).OfType<Hue>());
        return
        [
            .. plot
                .Layers.OrderBy(layer => layer is Series { Shape: Shape.Mark })
                .Select(layer => (layer, layer is Series series ? HueOf(series, taken) : default)),
        ];
    }

    /// <summary>
    /// The colour asked for, else the one that this name had before, else the first that the plot has not used. A named
    /// series prefers one that no other name has.
    /// </summary>
    private Hue HueOf(Series series, HashSet<Hue> taken)
    {
        IEnumerable<Hue> free = Enum.GetValues<Hue>().Except(taken);
        Hue fresh = free.OrderBy(hue => series.Name != "" && _hues.ContainsValue(hue)).FirstOrDefault(Hue.Grey);
        Hue hue = series.Hue ?? _hues.GetValueOrDefault(series.Name, fresh);
        taken.Add(hue);
        if (series.Name.Length > 0)
        {
            _hues.TryAdd(series.Name, hue);
        }

        return hue;
    }
}
