namespace ExpLqr.Cli;

/// <summary>
/// A browser loads no script module from a file:// address, and Quarto's own script is a module that imports one other.
/// Joined, they run as a plain script. A Quarto whose script has another form is left as it is.
/// </summary>
internal static class FileUrls
{
    private const string Import = "import * as tabsets from \"./tabsets/tabsets.js\";";

    public static void Allow(string site)
    {
        string folder = Path.Combine(site, "site_libs", "quarto-html");
        string main = Path.Combine(folder, "quarto.js");
        string imported = Path.Combine(folder, "tabsets", "tabsets.js");
        if (!File.Exists(imported) || File.ReadAllText(main).Split(Import) is not ["", string script])
        {
            return;
        }

        string tabsets = File.ReadAllText(imported).Replace("export function init", "function init");
        File.WriteAllText(
            main,
            $"(() => {{\nconst tabsets = (() => {{\n{tabsets}\nreturn {{ init }};\n}})();{script}\n}})();\n"
        );
        File.WriteAllText(imported, "");
        foreach (string page in Directory.EnumerateFiles(site, "*.html", SearchOption.AllDirectories))
        {
            File.WriteAllText(page, File.ReadAllText(page).Replace(".js\" type=\"module\">", ".js\" defer>"));
        }
    }
}
