using System.Net;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

internal enum ExerciseStatus
{
    Unsolved,
    Wrong,
    Passed,

    /// <summary>No check here faults the answer, and the one that decides is in the instructor's copy.</summary>
    Undecided,
}

/// <summary>A verdict as a cell shows it, and as the tool is sent it.</summary>
internal sealed partial record ExerciseResult(string Id, ExerciseStatus Status, string Text, string Student = "")
{
    /// <summary>In a kernel that the tool runs a notebook in, this names the file that takes the verdicts.</summary>
    public const string ChannelVariable = "EXPLQR_VERDICTS";

    private static readonly Lock Sending = new();

    public string Heading =>
        Status switch
        {
            ExerciseStatus.Passed => "✓ Right.",
            ExerciseStatus.Wrong => "✗ Not yet.",
            ExerciseStatus.Undecided => "… Not marked yet.",
            _ => "○ Not tried yet.",
        };

    /// <summary>The result that a cell's output shows, if any, without its text.</summary>
    public static ExerciseResult? In(string html) =>
        Shown().Match(html) is { Success: true, Groups: var parts } ? Received($"{parts[1]} {parts[2]} ") : null;

    /// <summary>The result in a line that <see cref="Send"/> wrote, without its text.</summary>
    public static ExerciseResult? Received(string line) =>
        line.Split(' ') is [var id, var word, var student] && Enum.TryParse(word, out ExerciseStatus status)
            ? new(id, status, "", WebUtility.UrlDecode(student))
            : null;

    /// <summary>Tells the tool, if that is what runs the notebook.</summary>
    public void Send()
    {
        if (Environment.GetEnvironmentVariable(ChannelVariable) is { } channel)
        {
            lock (Sending)
            {
                File.AppendAllText(channel, $"{Id} {Status} {WebUtility.UrlEncode(Student)}\n");
            }
        }
    }

    /// <param name="visible">
    /// False where the cell has printed the verdict as text, and the HTML only keeps an answer from being handed out.
    /// </param>
    public string ToHtml(bool visible = true)
    {
        string colour = Theme.Screen.Colour(
            Status switch
            {
                ExerciseStatus.Passed => Hue.Green,
                ExerciseStatus.Wrong => Hue.Red,
                _ => Hue.Grey,
            }
        );
        string start = $"<div data-exercise=\"{Id}\" data-status=\"{Status}\"";
        string style = $"border-left:4px solid {colour};padding:4px 10px";
        string text = WebUtility.HtmlEncode(Text).ReplaceLineEndings("<br>");
        return visible ? $"""{start} style="{style}"><b>{Heading}</b> {text}</div>""" : $"{start}></div>";
    }

    public override string ToString() => $"{Heading} {Text}";

    [GeneratedRegex("""<div data-exercise="(\S+)" data-status="(\w+)["]""")]
    private static partial Regex Shown();
}
