using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace ExpLqr.Cli;

/// <summary>Makes options that hold a number, read the same way in every culture. An option left out is null.</summary>
internal static class NumberOption
{
    public static Option<double?> Real(string name, string description, string helpName = "NUMBER") =>
        Of<double>(name, description, helpName, "a finite number, such as 0.01 or 1e-7", double.IsFinite);

    /// <summary>A whole number, which may be written as 2e7.</summary>
    public static Option<long?> Count(string name, string description, long least = 0, long most = long.MaxValue)
    {
        string range = most == long.MaxValue ? ", such as 500 or 2e7" : $" to {most}";
        return Of<long>(name, description, "N", $"a whole number from {least}{range}", value =>
            value >= least && value <= most
        );
    }

    private static Option<T?> Of<T>(string name, string description, string helpName, string wanted, Predicate<T> fits)
        where T : struct, INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = given =>
            {
                string text = given.Tokens[0].Value;
                if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && fits(value))
                {
                    return value;
                }

                given.AddError($"{name} needs {wanted}, but is '{text}'.");
                return null;
            },
        };
}
