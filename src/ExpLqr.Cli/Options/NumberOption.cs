using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ExpLqr.Cli;

/// <summary>Makes options that hold a number, read the same way in every culture. An option left out is null.</summary>
internal static class NumberOption
{
    public static Option<double?> Real(string name, string description, string helpName = "NUMBER") =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = given =>
                double.TryParse(Text(given), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)
                    ? value
                    : Refuse<double>(given, name, "a finite number, such as 0.01 or 1e-7"),
        };

    /// <summary>A whole number, which may be written as 2e7.</summary>
    public static Option<long?> Count(string name, string description, long least = 0, long most = long.MaxValue) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
                long.TryParse(Text(given), NumberStyles.Float, CultureInfo.InvariantCulture, out long value)
                && value >= least
                && value <= most
                    ? value
                    : Refuse<long>(
                        given,
                        name,
                        most == long.MaxValue
                            ? $"a whole number from {least}, such as 500 or 2e7"
                            : $"a whole number from {least} to {most}"
                    ),
        };

    private static string Text(ArgumentResult given) => given.Tokens[0].Value;

    private static T? Refuse<T>(ArgumentResult given, string name, string wanted)
        where T : struct
    {
        given.AddError($"{name} needs {wanted}, but is '{Text(given)}'.");
        return null;
    }
}
