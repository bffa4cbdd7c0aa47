using System.Collections;
using System.Text.RegularExpressions;

namespace ExpLqr.KernelAgent;

/// <summary>
/// The matrices and vectors that a cell has just indexed or computed with. An exception says neither which it
/// was nor its size, and a function's variables are gone by then.
/// </summary>
internal static class Operands
{
    private const int MostNoted = 64;

    /// <summary>Up to the latest, they are those since the thread last went back in the text, as a loop does.</summary>
    [ThreadStatic]
    private static (string Name, object? Value, int Position)[]? noted;

    [ThreadStatic]
    private static int latest;

    /// <summary>A cell's innermost loops call this, and clearing a list would take several times as long.</summary>
    public static void Note(string name, object? value, int position)
    {
        var all = noted ??= new (string, object?, int)[MostNoted];
        latest = position > all[latest].Position ? (latest + 1) % MostNoted : 0;
        all[latest] = (name, value, position);
    }

    /// <summary>A sentence for each that a line names.</summary>
    public static string SizesIn(string line) =>
        string.Concat(
            from operand in noted?[..(latest + 1)] ?? []
            where operand.Name is not null && Regex.IsMatch(line, $@"\b{operand.Name}\b")
            group operand.Value by operand.Name into values
            select $"{values.Key} {Size(values.Last())}. "
        );

    private static string Size(object? value)
    {
        return value switch
        {
            null => "is null",
            ICollection entries => $"has length {entries.Count}",
            _ => $"is {Property("RowCount")}×{Property("ColumnCount")}",
        };

        // The agent does not load MathNet.
        object? Property(string name) => value.GetType().GetProperty(name)?.GetValue(value);
    }
}
