using Microsoft.DotNet.Interactive.Formatting;

namespace ExpLqr.Notebooks;

/// <summary>Tells the kernel how to show each of the library's types.</summary>
internal static class Formatters
{
    private const string Html = "text/html";
    private const string Svg = "image/svg+xml";

    public static void RegisterAll()
    {
        foreach (Type type in HtmlViews.Types)
        {
            Register(type, Html, HtmlViews.Of);
        }

        foreach (Type type in Widget.Types)
        {
            Register(type, Html, widget => Widget.Html((IWidget)widget));
        }

        foreach (
            Type type in typeof(Formatters)
                .Assembly.GetExportedTypes()
                .Where(type => type.IsAssignableTo(typeof(IHtmlView)))
        )
        {
            Register(type, Html, view => ((IHtmlView)view).ToHtml());
        }

        CellEnd.Start();
        ClaimNote.TryShow = FalseClaims.TryShow;
        Register(typeof(Figure), Html, figure => ChartHtml.Of(((Figure)figure).ToJson(Theme.Screen)));
        Register(typeof(Plotly.NET.GenericChart), Html, chart =>
            ChartHtml.Of(Plotly.NET.GenericChart.toFigureJson((Plotly.NET.GenericChart)chart))
        );
        Register(typeof(Diagram), Svg, diagram => ((Diagram)diagram).Svg);
        Register(typeof(RawHtml), Html, raw => ((RawHtml)raw).Text);
    }

    private static void Register(Type type, string mimeType, Func<object, string> format)
    {
        Formatter.Register(type, (value, writer) => writer.Write(format(value)), mimeType);
        Formatter.SetPreferredMimeTypesFor(type, mimeType);
    }
}
