using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace ExpLqr.Notebooks;

/// <summary>
/// One line of a cell's output that is rewritten as work goes on. It ends as plain text, with no timing in it.
/// </summary>
internal sealed class ProgressBar
{
    /// <summary>
    /// A slow VS Code window falls ever further behind if it is sent more, and then shows the effect of Stop late.
    /// </summary>
    private static readonly TimeSpan PrintInterval = TimeSpan.FromSeconds(1);

    private readonly string _label;

    // Only a display made through the context is updated in Jupyter as well as in Polyglot.
    private readonly KernelInvocationContext? _cell = KernelInvocationContext.Current;

    // When its window lags behind the kernel, VS Code's Jupyter extension forgets a display and drops all its updates.
    // It never loses printed text, in which a carriage return goes back to the start of the line.
    private readonly bool _isPrinted = FrontEnd.IsVsCodeJupyter;
    private readonly Lock _gate = new();
    private DisplayedValue? _display;
    private int _printedWidth;
    private long _printedAt;

    public ProgressBar(string label)
    {
        (_label, Stop) = (label, _cell?.CancellationToken ?? default);
        Show(null, "starting");
    }

    /// <summary>Cancelled by the editor's Stop button.</summary>
    public CancellationToken Stop { get; }

    public void Show(double? fraction, string text)
    {
        if (!_isPrinted)
        {
            string value = fraction is null ? "" : FormattableString.Invariant($" value=\"{fraction:F3}\"");
            Display($"<progress{value}></progress> ", text);
        }
        else if (Stopwatch.GetElapsedTime(_printedAt) >= PrintInterval)
        {
            Print(fraction is null ? text : $"{(int)(100 * fraction)}%, {text}", end: "");
        }
    }

    public void Finish(string text)
    {
        if (_isPrinted)
        {
            Print(text, end: "\n");
        }
        else
        {
            Display("", text);
        }
    }

    private void Print(string text, string end)
    {
        lock (_gate)
        {
            string line = $"{_label}: {text}".PadRight(_printedWidth);
            _cell?.Publish(new StandardOutputValueProduced(_cell.Command, [new("text/plain", $"\r{line}{end}")]));
            (_printedWidth, _printedAt) = (line.Length, Stopwatch.GetTimestamp());
        }
    }

    private void Display(string bar, string text)
    {
        var html = new RawHtml($"<div>{bar}<b>{HtmlViews.Of(_label)}</b>: {HtmlViews.Of(text)}</div>");
        lock (_gate)
        {
            _display?.Update(html);
            _display ??= _cell?.Display(html);
        }
    }
}
