using System.Text;

namespace ExpLqr.Cli;

/// <summary>
/// Writes the page of <c>--report</c>. Only a page that draws the whole run replaces a file, since the file may draw
/// queries of which nothing else is left.
/// </summary>
internal static class ReportFile
{
    public static void Save(string path, TuneReport report)
    {
        bool drawsWholeRun = report is { Drawn: > 0, Missing: 0 };
        if (!drawsWholeRun && File.Exists(path))
        {
            Console.Error.WriteLine(
                $"explqr: {path} is left as it is, since it may draw queries that a new page would lack."
            );
            if (report.Drawn == 0)
            {
                return;
            }

            path = Path.ChangeExtension(path, $".latest{Path.GetExtension(path)}");
            Console.Error.WriteLine(
                $"explqr: The latest are in {path}. With --log from its start, one page covers a whole run."
            );
        }

        AtomicFile.Write(path, Encoding.UTF8.GetBytes(report.Html()));
    }
}
