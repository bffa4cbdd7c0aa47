using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace ExpLqr.Notebooks;

/// <summary>Tells the kernel how to show each of the library's types.</summary>
internal static class Formatters
{
    private const string Html = "text/html";

    public static void RegisterAll()
    {
        foreach (Type type in HtmlViews.Types)
        {
            Formatter.Register(type, (value, writer) => writer.Write(HtmlViews.Of(value)), Html);
            Formatter.SetPreferredMimeTypesFor(type, Html);
        }

        Register<IHtmlView>(view => view.ToHtml());
        Register<Figure>(figure => ChartHtml.Of(figure.ToJson(Theme.Screen)));
        Register<GenericChart>(chart => ChartHtml.Of(GenericChart.toFigureJson(chart)));
        Register<Diagram>(diagram => diagram.Svg, "image/svg+xml");
        Formatter.Register<ClaimNote>(note => note.ToLines(), ClaimNote.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(ClaimNote), Html, ClaimNote.MimeType);
    }

    private static void Register<T>(Func<T, string> format, string mimeType = Html)
    {
        Formatter.Register(format, mimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), mimeType);
    }
}
