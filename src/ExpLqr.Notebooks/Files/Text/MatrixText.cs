using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>One matrix, typed the MATLAB way or the Python way.</summary>
internal static partial class MatrixText
{
    /// <summary>Whether text that names no file was meant as a matrix.</summary>
    public static bool LooksTyped(string text) => !LikeFileName().IsMatch(text);

    /// <summary>
    /// Reads a matrix such as <c>[1 0.1; 0 1]</c>. Spaces or commas part the entries, and semicolons or line ends the
    /// rows. A name before it (<c>A = </c>), comments, <c>...</c>, Python's <c>[[1, 0.1], [0, 1]]</c> and what
    /// <see cref="MatlabEvaluator"/> follows are understood. Numbers have a decimal point, in any culture.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The rows differ in length, or an entry is not a finite number.
    /// </exception>
    public static Matrix<double> Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = Comment().Replace(NumberText.Plain(text.ReplaceLineEndings("\n")), "");
        NumPyText.RequireWhole(text);
        string body = Name().Replace(Continuation().Replace(text, " "), "");
        body = NumPyText.Respelled(body.Trim()).Trim().TrimEnd(';').TrimEnd();
        if (NumPyText.TryCall(body) is { } array)
        {
            return array;
        }

        bool hasBrackets = body.Contains('[');
        Require.That(
            hasBrackets || !GroupedBetweenTabs().IsMatch(body),
            "Tabs part the entries, so a space inside one seems to group its digits. "
                + "Write numbers without thousands separators."
        );
        if (!Computed().IsMatch(body))
        {
            return Literal(body);
        }

        // Text without brackets is a list, as "1/4 -2" is, in which a call such as "eye (2)" stays one entry.
        var formula = new MatlabParser(hasBrackets ? body : $"[{SpaceBeforeArguments().Replace(body, "")}]");
        return new MatlabEvaluator(_ => null).Matrix(formula.OneExpression());
    }

    /// <summary>Rows of plain numbers, with or without brackets, and with no comments.</summary>
    public static Matrix<double> Literal(string text)
    {
        string body = Unbracketed(text);
        if (body.StartsWith('['))
        {
            // Each row has its own brackets, so an indented line inside them is only NumPy's wrapping.
            body = RowBreak().Replace(Unbracketed(body.TrimEnd(',', ';').TrimEnd()), ";").Replace("\n  ", " ");
        }

        string[] rows = body.Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Require.That(rows.Length > 0, "The matrix is empty. Write one such as [1 0.1; 0 1].");
        return NumberText.ParseRows([.. rows.Select(Entries)], "Row", NumberText.Parse);
    }

    private static string Unbracketed(string text)
    {
        Require.That(
            text.StartsWith('[') == text.EndsWith(']'),
            "A matrix needs both brackets, as in [1 0.1; 0 1], and nothing around them."
        );
        return text.StartsWith('[') ? text[1..^1].Trim() : text;
    }

    private static string[] Entries(string row, int index)
    {
        NumberText.RequireNoDecimalCommas(row, $"Row {index + 1}");
        return Gap().Split(row.EndsWith(',') ? row[..^1].TrimEnd() : row);
    }

    // One word with a letter in it that no number has, and no bracket or operator; or anything with an ending such as
    // .csv.
    [GeneratedRegex(@"\A(?=[^\s\[(*,;=]*\z)(?:.*[\p{L}_-[eE]]|[eE])|\.[A-Za-z-[eET]]\w*(?::\w+)?\z")]
    private static partial Regex LikeFileName();

    [GeneratedRegex("[%#].*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\.\.\..*\n?")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"\A\s*[A-Za-z]\w*\s*=")]
    private static partial Regex Name();

    // An operator, a call, pi, or a sign outside the brackets.
    [GeneratedRegex(@"[*/^(']|\bpi\b|\A[-+] *\[|\] *[-+]")]
    private static partial Regex Computed();

    [GeneratedRegex(@"\](?>\s*)[,;]?(?>\s*)\[")]
    private static partial Regex RowBreak();

    [GeneratedRegex(@"(?>\s*),\s*|\s+")]
    private static partial Regex Gap();

    [GeneratedRegex(@"(?<=[a-z]) +(?=\()")]
    private static partial Regex SpaceBeforeArguments();

    [GeneratedRegex(@"[0-9] [0-9]{3}(?:[.,][0-9]+)?\t[-+0-9]|[0-9]\t[-+]?[0-9]{1,3} [0-9]{3}")]
    private static partial Regex GroupedBetweenTabs();
}
