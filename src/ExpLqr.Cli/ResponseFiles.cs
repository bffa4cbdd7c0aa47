using System.CommandLine;
using System.CommandLine.Parsing;

namespace ExpLqr.Cli;

/// <summary>An argument @FILE stands for the arguments in FILE. But a file's own name may begin with @ too.</summary>
internal static class ResponseFiles
{
    /// <summary>Reads @FILE as a response file only if FILE exists, and nothing is called @FILE.</summary>
    public static ParserConfiguration OnlyWhereMeant()
    {
        var configuration = new ParserConfiguration();
        TryReplaceToken expand = configuration.ResponseFileTokenReplacer!;
        configuration.ResponseFileTokenReplacer = (
            string file,
            out IReadOnlyList<string>? arguments,
            out string? error
        ) =>
        {
            (arguments, error) = (null, null);
            return File.Exists(file) && !Path.Exists("@" + file) && expand(file, out arguments, out error);
        };
        return configuration;
    }
}
