using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ExpLqr.KernelAgent;

/// <summary>An error or a warning as a learner reads it: the message, the line with a caret, and any remedy.</summary>
internal sealed record Finding(string Code, string Text, int Line, bool HasRemedy);

/// <summary>Chooses which of the compiler's findings about a cell to show, and words them.</summary>
internal sealed class Findings(SemanticModel model)
{
    private const int MostErrors = 3;

    /// <summary>A pasted matrix has an error between each two of its numbers.</summary>
    private const int MostDiagnosticsRead = 50;
    private const string UnreachableCode = "CS0162";

    private readonly SyntaxNode root = model.SyntaxTree.GetRoot();

    /// <summary>Only the compilation knows that the file of an #r is missing.</summary>
    private readonly Diagnostic[] all = [.. model.GetDiagnostics(), .. model.Compilation.GetDeclarationDiagnostics()];

    public IEnumerable<Finding> Errors()
    {
        // What the compiler makes of text that it could not parse is noise. So are most of the parser's later errors.
        bool isParsed = !Of(root.GetDiagnostics(), DiagnosticSeverity.Error).Any();
        return Of(isParsed ? all : root.GetDiagnostics(), DiagnosticSeverity.Error)
            .Where((error, index) => isParsed || index == 0 || error.HasRemedy)
            .Take(MostErrors);
    }

    /// <summary>The compiler's, and ours about whole numbers that were meant to be fractions.</summary>
    public IEnumerable<Finding> Warnings() =>
        Of(all, DiagnosticSeverity.Warning)
            .Concat(
                from operation in root.DescendantNodes().OfType<BinaryExpressionSyntax>()
                where
                    operation.OperatorToken.Text is "/" or "^"
                    && model.GetTypeInfo(operation) is { Type.Name: "Int32" or "Int64", ConvertedType.Name: "Double" }
                select At(
                    operation.OperatorToken.SpanStart,
                    "WholeNumbers",
                    $"warning: {operation} is worked out in whole numbers"
                )
            );

    /// <summary>One a line: the first that has a remedy, or else the first.</summary>
    private IEnumerable<Finding> Of(IEnumerable<Diagnostic> diagnostics, DiagnosticSeverity severity) =>
        from diagnostic in diagnostics
            .Where(each => each.Severity == severity && each.Location.SourceTree == model.SyntaxTree)
            .OrderBy(PlaceOf)
            .Take(MostDiagnosticsRead)
        // The compiler's own form starts with the place.
        let finding = At(PlaceOf(diagnostic), diagnostic.Id, $"{diagnostic}".Split(": ", 2)[1])
        group finding by finding.Line into line
        select line.MaxBy(finding => finding.HasRemedy);

    /// <summary>Code that cannot be reached is not at fault, but a throw above it is.</summary>
    private int PlaceOf(Diagnostic diagnostic)
    {
        int start = diagnostic.Location.SourceSpan.Start;
        return
            diagnostic.Id == UnreachableCode
            && root.FindToken(start).GetPreviousToken().Parent is ThrowStatementSyntax above
            ? above.SpanStart
            : start;
    }

    private Finding At(int position, string code, string message)
    {
        TextLine line = root.GetText().Lines.GetLineFromPosition(position);
        string text = $"{line}".Replace('\t', ' ');
        int column = position - line.Start;
        bool isType = model.LookupNamespacesAndTypes(position, name: root.FindToken(position).Text) is not [];
        string? remedy = Remedies.For(code, text, column, isType ? $"{message} (a type)" : message);
        string label = $"  line {line.LineNumber + 1}: ";
        string caret = "^".PadLeft(label.Length + column + 1);
        return new(code, $"{message}\n{label}{text}\n{caret}\n{remedy}", line.LineNumber, remedy is not null);
    }
}
