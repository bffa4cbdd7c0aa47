using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Something that runs in the reader's page, as one piece of HTML: a custom element that holds its data, and the script
/// that defines the element. It relies on no other output, since VS Code runs none that is off screen, and a page may
/// hold any number.
/// </summary>
internal static partial class Widget
{
    /// <summary>The wrapper round each widget has this attribute, by which <c>--refresh</c> finds it.</summary>
    public const string Attribute = "data-explqr-widget";

    /// <summary>A widget sets this after its first full drawing.</summary>
    public const string ReadyAttribute = "data-ready";

    /// <summary>
    /// The root of the page has this while a picture is taken. The widget must then hold still, and look the same each
    /// time.
    /// </summary>
    public const string StillAttribute = "data-explqr-still";

    private const string Start = $"<div {Attribute}>";

    public static bool Is(string html) => html.StartsWith(Start, StringComparison.Ordinal);

    /// <param name="name">Names the markup, NAME.html, and the module NAME.js, which exports <c>mount</c>.</param>
    /// <param name="setup">What <c>mount</c> is given, as JSON.</param>
    public static string Html(string name, object setup)
    {
        string script = Script(name);
        string markup = JsonSerializer.Serialize($"<style>{Read("widget.css")}</style>{Read($"{name}.html")}");

        // A page can define a tag only once, and may still hold the output of another release.
        string tag = $"explqr-{name}-{Digest.Of(script + markup)[..8]}";
        string data = WebUtility.HtmlEncode(JsonSerializer.Serialize(setup, JsonSerializerOptions.Web));
        return $$"""
            {{Start}}<{{tag}} data-setup="{{data}}">Run this cell to see it move.</{{tag}}>
            <script>(() => {
            'use strict';
            {{script}}
            defineWidget('{{tag}}', {{markup}}, mount);
            })();</script></div>
            """;
    }

    /// <summary>The modules of a widget, joined.</summary>
    public static string Script(string name)
    {
        HashSet<string> linked = [];
        return Link("widget.js", linked) + Link($"{name}.js", linked);
    }

    /// <summary>
    /// A module's text with each import replaced by the module that it names, once, so that a build needs no bundler.
    /// The modules then share one scope: they must import by plain names, and no two may declare the same name.
    /// </summary>
    private static string Link(string module, HashSet<string> linked) =>
        linked.Add(module)
            ? Import()
                .Replace(Export().Replace(Read(module), ""), import => Link(import.Groups["module"].Value, linked))
            : "";

    private static string Read(string file) => Embedded.Text($"web/{file}").ReplaceLineEndings("\n");

    [GeneratedRegex(@"^import \{[^}]*\} from '\./(?<module>[\w.-]+)';\n", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex("^export ", RegexOptions.Multiline)]
    private static partial Regex Export();
}
