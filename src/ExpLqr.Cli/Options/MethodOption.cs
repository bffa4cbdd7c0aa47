using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>
/// A command's <c>--method</c>, which knows the options that each method reads and refuses the others.
/// </summary>
internal sealed class MethodOption(string description, Dictionary<string, Option[]> reads)
{
    private readonly Option<string> _option = new Option<string>("--method")
    {
        Description = description,
        DefaultValueFactory = _ => AutoIterator.MethodId,
    }.AcceptOnlyFromAmong([.. reads.Keys]);

    private IEnumerable<Option> Parameters => reads.Values.SelectMany(options => options).Distinct();

    /// <summary>Adds <c>--method</c>, and those of the methods' options that the command lacks.</summary>
    public void AddTo(Command command)
    {
        command.Options.Insert(0, _option);
        foreach (Option option in Parameters.Except(command.Options).ToList())
        {
            command.Add(option);
        }
    }

    public string Read(ParseResult parsed)
    {
        string method = parsed.GetRequiredValue(_option);
        if (Parameters.Except(reads[method]).FirstOrDefault(parsed.Has) is { } ignored)
        {
            string users = string.Join(" or ", reads.Keys.Where(other => reads[other].Contains(ignored)));
            string which = parsed.Has(_option) ? "" : ", the default";
            throw new InvalidInputException(
                $"{ignored.Name} has no effect on --method {method}{which}. It is for --method {users}."
            );
        }

        return method;
    }
}
