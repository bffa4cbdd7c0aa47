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

/// <summary>A verdict as a cell shows it, and as marking reads it back.</summary>
internal sealed partial record ExerciseResult(string Id, ExerciseStatus Status, string Text, string Student = "")
{
    private string Heading =>
        Status switch
        {
            ExerciseStatus.Passed => "✓ Right.",
            ExerciseStatus.Wrong => "✗ Not yet.",
            ExerciseStatus.Undecided => "… Not marked yet.",
            _ => "○ Not tried yet.",
        };

    /// <summary>The result that a cell's output shows, if any.</summary>
    public static ExerciseResult? In(string html) =>
        Shown().Match(html) is { Success: true, Groups: var parts }
            ? new(
                parts["id"].Value,
                Enum.Parse<ExerciseStatus>(parts["status"].Value),
                WebUtility.HtmlDecode(parts["text"].Value),
                WebUtility.HtmlDecode(parts["student"].Value)
            )
            : null;

    /// <param name="visible">
    /// False where the cell has printed the verdict as text, and the HTML serves only marking.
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
        string student = Student.Length > 0 ? $" data-student=\"{WebUtility.HtmlEncode(Student)}\"" : "";
        string start = $"<div data-exercise=\"{Id}\" data-status=\"{Status}\"{student}";
        string style = $"border-left:4px solid {colour};padding:4px 10px";
        return visible
            ? $"""{start} style="{style}"><b>{Heading}</b> {WebUtility.HtmlEncode(Text)}</div>"""
            : $"{start}></div>";
    }

    public override string ToString() => $"{Heading} {Text}";

    [GeneratedRegex(
        """
            <div[ ]data-exercise="(?<id>[^"]+)"[ ]data-status="(?<status>Unsolved|Wrong|Passed|Undecided)"
            (?:[ ]data-student="(?<student>[^"]*)")?[^>]*>
            (?:<b>[^<]*</b>[ ](?<text>[^<]*))?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Shown();
}
