namespace ExpLqr.Notebooks;

/// <summary>Gives the series of one figure their colours, alike for every writer.</summary>
internal sealed class Palette
{
    private readonly Dictionary<string, Hue> _hues = [];

    /// <summary>A function to call once for each series of a plot, in the order in which they are drawn.</summary>
    public Func<Series, Hue> For(Plot plot, bool hasField)
    {
        HashSet<Hue> taken = [.. plot.Layers.OfType<Series>().Select(series => series.Hue).OfType<Hue>()];
        if (hasField)
        {
            // Blue and green would sink into a map's own colours.
            taken.UnionWith([Hue.Blue, Hue.Green, Hue.Sky]);
        }

        return series => HueOf(series, taken);
    }

    /// <summary>
    /// The colour asked for, else the one that this name had before, else the first that the plot has not used.
    /// </summary>
    private Hue HueOf(Series series, HashSet<Hue> taken)
    {
        Hue[] all = Enum.GetValues<Hue>();
        Hue hue = series.Hue
            ?? (
                _hues.TryGetValue(series.Name, out Hue known)
                    ? known
                    : all.Except(taken)
                        .Except(series.Name.Length > 0 ? _hues.Values : [])
                        .Concat(all.Except(taken))
                        .FirstOrDefault(Hue.Grey)
            );
        taken.Add(hue);
        if (series.Name.Length > 0)
        {
            _hues.TryAdd(series.Name, hue);
        }

        return hue;
    }
}
