using System.Text;

namespace ExpLqr.Cli;

/// <summary>
/// Reads one cost a line. A line that is no number is asked again at a terminal, and is an error from a pipe.
/// </summary>
internal sealed class CostReader(TextReader input, TextWriter prompts, bool atTerminal)
{
    private const int MaxLineLength = 4096;

    /// <summary>How long input that is already in a pipe may take to be read, on a busy machine.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private bool _afterCarriageReturn;

    public bool AtTerminal => atTerminal;

    /// <summary>
    /// The next cost; null at the end of input or on cancellation, after which nothing more may be read.
    /// </summary>
    /// <exception cref="InvalidInputException">A line from a pipe is no number.</exception>
    public double? Read(long query, CancellationToken cancellation)
    {
        while (true)
        {
            prompts.Write(atTerminal ? $"Cost of query {query}: " : "");
            string? line = NextLine(cancellation);
            if (line is null || (!atTerminal && CostText.IsBlank(line) && OnlyBlankLinesRemain()))
            {
                prompts.Write(atTerminal ? Environment.NewLine : "");
                return null;
            }

            if (line.Length <= MaxLineLength && CostText.Parse(line) is double cost)
            {
                return cost;
            }

            Require.That(atTerminal, $"Cannot read the cost of query {query}. {CostText.Fault(line)}");
            prompts.WriteLine(CostText.Fault(line));
        }
    }

    /// <summary>A read of standard input cannot be cancelled, so it is left waiting on another thread.</summary>
    private string? NextLine(CancellationToken cancellation)
    {
        Task<string?> reading = Task.Run(ReadLine, CancellationToken.None);
        try
        {
            return reading.WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return Task.WaitAny([reading], atTerminal ? TimeSpan.Zero : Grace) == 0
                ? reading.GetAwaiter().GetResult()
                : null;
        }
    }

    /// <summary>
    /// Blank lines may end a file. Skipping any other would leave a driver that sent it waiting for ever.
    /// </summary>
    private bool OnlyBlankLinesRemain()
    {
        Task<string?> reading = Task.Factory.StartNew(
            NextFilledLine,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return Task.WaitAny([reading], Grace) == 0 && reading.GetAwaiter().GetResult() is null;
    }

    private string? NextFilledLine()
    {
        string? line;
        do
        {
            line = ReadLine();
        } while (line is not null && CostText.IsBlank(line));
        return line;
    }

    /// <summary>
    /// Unlike <see cref="TextReader.ReadLine"/>, this has a limit and does not wait to see what follows a CR.
    /// </summary>
    private string? ReadLine()
    {
        var line = new StringBuilder();
        while (line.Length <= MaxLineLength && input.Read() is var letter and >= 0)
        {
            bool sameLineEnd = _afterCarriageReturn;
            _afterCarriageReturn = letter == '\r';
            if (letter is not ('\r' or '\n'))
            {
                line.Append((char)letter);
            }
            else if (!sameLineEnd)
            {
                return line.ToString();
            }
        }

        return line.Length > 0 ? line.ToString() : null;
    }
}
