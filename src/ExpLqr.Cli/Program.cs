using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using ExpLqr;
using ExpLqr.Cli;

CultureInfo region = CultureInfo.CurrentCulture;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

try
{
    // A kernelspec starts the tool so. It is no command for people, and an editor should not wait for their parser.
    return args is [JupyterFront.Mode, var kernelAssembly, var setUpScript, var connectionFile, ..]
        ? await JupyterFront.RunAsync(kernelAssembly, setUpScript, connectionFile)
        : await RunCommandAsync(args, region);
}
catch (InvalidInputException error)
{
    Terminal.Note(error.Message);
    return ExitCode.BadInput;
}
catch (Exception error)
    when (error is IOException or UnauthorizedAccessException or ArithmeticException or OperationCanceledException)
{
    Terminal.Note(error.Message);
    return ExitCode.Failed;
}

static async Task<int> RunCommandAsync(string[] args, CultureInfo region)
{
    var root = new RootCommand("EXP-LQR: learn an LQR gain (u = +Kx) from the measured cost of finite experiments.")
    {
        NotebooksCommand.Create(region),
        FiguresCommand.Create(),
        SolveCommand.Create(),
        TuneCommand.Create(),
        InitCommand.Create(),
        SiteCommand.Create(),
        KernelCommand.Create(),
    };

    // A file's name may begin with @, which the parser would take for a file of more arguments.
    ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
    Require.That(parsed.Errors.Count == 0, $"{Complaint(parsed)} See --help.");
    return await parsed.InvokeAsync(
        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(10) }
    );
}

// An unknown option is taken for a file's name, and the parser would then blame its value.
static string Complaint(ParseResult parsed) =>
    parsed
        .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
        .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', _, ..] })
        is { } unknown
        ? $"There is no option {unknown.Value}."
        : string.Join(' ', parsed.Errors.Select(error => error.Message));
