global using Properties = System.Collections.Generic.Dictionary<string, object?>;

namespace ExpLqr.Notebooks;

/// <summary>The properties of a trace or a layout, by the names that plotly.js knows.</summary>
internal static class PlotlyProperties
{
    /// <summary>Sets each property of an anonymous object, in place of any of the same name.</summary>
    public static Properties With(this Properties properties, object changes)
    {
        foreach (var property in changes.GetType().GetProperties())
        {
            properties[property.Name] = property.GetValue(changes);
        }

        return properties;
    }
}
