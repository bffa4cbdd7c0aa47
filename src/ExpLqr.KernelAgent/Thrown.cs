using System.Diagnostics;
using System.Reflection;

namespace ExpLqr.KernelAgent;

/// <summary>Tells an exception in the learner's own lines, with no frame of a library.</summary>
internal static class Thrown
{
    private const int MostLines = 3;

    /// <summary>The lines of each C# cell so far, by the name of the file that its stack frames give.</summary>
    private static readonly Dictionary<string, string[]> Cells = [];
    private static string latest = "";

    /// <summary>Returns the name under which the cell is to be compiled.</summary>
    public static string Keep(string code)
    {
        latest = $"cell{Cells.Count}";
        Cells[latest] = code.Split('\n');
        return latest;
    }

    /// <summary>The message, the learner's lines from the innermost outward, and any remedy.</summary>
    public static string Explain(Exception error)
    {
        if (error is AggregateException or TargetInvocationException or TypeInitializationException)
        {
            error = error.GetBaseException();
        }

        var places =
            from frame in new StackTrace(error, fNeedFileInfo: true).GetFrames()
            let cell = Path.GetFileName($"{frame.GetFileName()}")
            let number = frame.GetFileLineNumber()
            let code = Cells.GetValueOrDefault(cell)?.ElementAtOrDefault(number - 1)?.Trim()
            where code is not null
            select (Code: code, Quote: $"  line {number}{(cell == latest ? "" : " of another cell")}: {code}\n");
        string type = error.GetType().Name;
        string line = places.FirstOrDefault().Code ?? "";
        string quotes = string.Concat(places.Select(place => place.Quote).Distinct().Take(MostLines));
        string advice = Remedies.For(type, line, 0, error.Message) is { } remedy ? Operands.SizesIn(line) + remedy : "";
        return $"{type}: {error.Message}\n{quotes}{advice}".TrimEnd();
    }
}
