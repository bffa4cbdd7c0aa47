using System.Collections;
using System.Text.RegularExpressions;

namespace ExpLqr.KernelAgent;

/// <summary>
/// The matrices, vectors and arrays that a cell has just indexed or computed with. An exception says neither which it
/// was nor its size, and a function's variables are gone by then.
/// </summary>
internal static class Operands
{
    /// <summary>Since the thread last went back in the text, so none is from an earlier turn of a loop.</summary>
    [ThreadStatic]
    private static List<(string Name, object? Value, int Position)>? noted;

    public static void Note(string name, object? value, int position)
    {
        noted ??= [];
        if (noted is [.., var last] && position <= last.Position)
        {
            noted.Clear();
        }

        noted.Add((name, value, position));
    }

    /// <summary>A sentence for each that a line names.</summary>
    public static string SizesIn(string line) =>
        string.Concat(
            from operand in noted ?? []
            where Regex.IsMatch(line, $@"\b{operand.Name}\b")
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
