using System.Text;

namespace ExpLqr.Notebooks;

/// <summary>
/// Splits a MATLAB or Octave script into statements, without comments and continuations, and with every string emptied.
/// </summary>
internal sealed class MatlabStatements(string text)
{
    private const int MaxStatements = 100_000;

    private readonly List<(int Line, string Text)> _statements = [];
    private readonly StringBuilder _statement = new();
    private int _at;
    private int _line = 1;
    private int _firstLine;
    private int _depth;

    /// <summary>
    /// The line of a statement whose bracket is never closed, and which so hides the rest of the script.
    /// </summary>
    public int? Unclosed { get; private set; }

    private ReadOnlySpan<char> RestOfLine =>
        text.AsSpan(_at) is var rest && rest.IndexOf('\n') is >= 0 and int end ? rest[..end] : rest;

    /// <summary>Each statement, with the line on which it starts.</summary>
    public List<(int Line, string Text)> Split()
    {
        SkipBlockComments();
        while (_at < text.Length)
        {
            char next = text[_at];
            if (next is '%' or '#')
            {
                _at += RestOfLine.Length;
            }
            else if (text.AsSpan(_at).StartsWith("..."))
            {
                _statement.Append(MatlabExpression.Continuation);
                NextLine();
            }
            else if (next is '"' or '\'' && StringLength() is int length)
            {
                Append('"');
                _statement.Append('"');
                _at += length;
            }
            else
            {
                Take(next);
            }
        }

        Unclosed = _depth > 0 ? _firstLine : null;
        EndStatement();
        return _statements;
    }

    private void Take(char next)
    {
        _depth = Math.Max(
            0,
            _depth
                + (
                    next is '(' or '[' or '{' ? 1
                    : next is ')' or ']' or '}' ? -1
                    : 0
                )
        );
        if (_depth == 0 && next is ';' or ',' or '\n')
        {
            EndStatement();
        }
        else
        {
            Append(next);
        }

        if (next == '\n')
        {
            NextLine();
        }
        else
        {
            _at++;
        }
    }

    private void Append(char next)
    {
        _firstLine = _firstLine == 0 && !char.IsWhiteSpace(next) ? _line : _firstLine;
        _statement.Append(next);
    }

    private void EndStatement()
    {
        if (_firstLine > 0)
        {
            _statements.Add((_firstLine, NumberText.Plain(_statement.ToString())));
            Require.That(
                _statements.Count <= MaxStatements,
                $"line {_line}: the script is too long. {MatlabScript.Advice}"
            );
        }

        _statement.Clear();
        _firstLine = 0;
    }

    private void NextLine()
    {
        _at = Math.Min(text.Length, _at + RestOfLine.Length + 1);
        _line++;
        SkipBlockComments();
    }

    /// <summary>A block comment runs from %{ to %}, each alone on its line, and may hold others.</summary>
    private void SkipBlockComments()
    {
        for (int open = 0; _at < text.Length && (open > 0 || RestOfLine.Trim() is "%{" or "#{"); _line++)
        {
            ReadOnlySpan<char> line = RestOfLine;
            open += line.Trim() switch
            {
                "%{" or "#{" => 1,
                "%}" or "#}" => -1,
                _ => 0,
            };
            _at = Math.Min(text.Length, _at + line.Length + 1);
        }
    }

    /// <summary>
    /// The length of the string that starts here. Null for a transpose: a quote right after a value, or one with no
    /// partner.
    /// </summary>
    private int? StringLength()
    {
        char quote = text[_at];
        char before = _at > 0 ? text[_at - 1] : ' ';
        if (quote == '\'' && (char.IsLetterOrDigit(before) || before is '_' or ')' or ']' or '}' or '.' or '\''))
        {
            return null;
        }

        for (int end = _at + 1; end < text.Length && text[end] != '\n'; end++)
        {
            if (text[end] == quote && (++end == text.Length || text[end] != quote))
            {
                return end - _at;
            }
        }

        return null;
    }
}
