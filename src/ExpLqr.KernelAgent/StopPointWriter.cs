using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ExpLqr.KernelAgent;

/// <summary>Puts a <see cref="StopPoint"/> wherever a C# cell could go on for long.</summary>
internal static class StopPointWriter
{
    private const string Class = $"global::{nameof(ExpLqr)}.{nameof(KernelAgent)}.{nameof(StopPoint)}";
    private const string Check = $"{Class}.{nameof(StopPoint.Check)}();";

    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    /// <summary>
    /// The compiler reports the same lines and columns in the result as in the code that the learner sees.
    /// </summary>
    public static string AddTo(string code)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(code, Script);
        if (tree.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            return code;
        }

        SourceText source = tree.GetText();
        var result = new StringBuilder();
        int copied = 0;
        foreach (var (span, text) in EditsIn(tree.GetRoot()))
        {
            LinePosition next = source.Lines.GetLinePosition(span.End);
            result.Append(code, copied, span.Start - copied).Append(text);
            result.Append("\n#line ").Append(next.Line + 1).Append('\n').Append(' ', next.Character);
            copied = span.End;
        }

        return result.Append(code, copied, code.Length - copied).ToString();
    }

    /// <summary>In the order of their positions, and an inner construct is closed before the one around it.</summary>
    private static IEnumerable<Edit> EditsIn(SyntaxNode node)
    {
        // No #line may stand inside a string.
        if (node is InterpolatedStringExpressionSyntax || QuotesItsArguments(node))
        {
            return [];
        }

        var inner = node.ChildNodes().SelectMany(EditsIn);
        return node switch
        {
            BlockSyntax block when IsLoop(node.Parent) || IsFunction(node.Parent) || CleansUp(node.Parent) =>
            [
                Insert(block.OpenBraceToken.Span.End, Opening(block)),
                .. inner,
            ],
            StatementSyntax when node is GotoStatementSyntax || (IsLoop(node.Parent) && IsValidBody(node)) => Around(
                $"{{ {Check}",
                "}"
            ),
            ArrowExpressionClauseSyntax arrow when ReturnsValue(arrow) is { } returnsValue =>
            [
                new(arrow.ArrowToken.Span, $"{{ {Opening(arrow)} {(returnsValue ? "return" : "")}"),
                .. inner,
                Insert(arrow.Parent!.Span.End, "}"),
            ],
            ExpressionSyntax when node.Parent is AwaitExpressionSyntax => Around(
                $"{Class}.{nameof(StopPoint.Watch)}(",
                ")"
            ),
            InvocationExpressionSyntax call when IsRangeOfQuery(call) => Around(
                $"{Class}.{nameof(StopPoint.CheckEach)}(",
                ")"
            ),
            _ => inner,
        };

        IEnumerable<Edit> Around(string before, string after) =>
            [Insert(node.SpanStart, before), .. inner, Insert(node.Span.End, after)];
    }

    /// <summary>The statement that goes first in a body.</summary>
    private static string Opening(SyntaxNode body) =>
        CleansUp(body.Parent)
            ? $"using var explqrCleanUp{body.SpanStart} = {Class}.{nameof(StopPoint.Suspend)}();"
            : Check;

    /// <summary>An assertion that fails shows its condition as it was written.</summary>
    private static bool QuotesItsArguments(SyntaxNode node) =>
        node is InvocationExpressionSyntax call
        && call.Expression.GetLastToken().Text is "Assert" or "Claim" or "ClaimNear";

    private static bool IsLoop(SyntaxNode? node) =>
        node is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax;

    private static bool IsFunction(SyntaxNode? node) =>
        node is MethodDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax;

    private static bool CleansUp(SyntaxNode? node) =>
        node
            is FinallyClauseSyntax
                or CatchClauseSyntax
                or MethodDeclarationSyntax { Identifier.Text: "Dispose" or "DisposeAsync" };

    /// <summary>The compiler refuses these as a loop's body, and braces would hide the mistake.</summary>
    private static bool IsValidBody(SyntaxNode node) =>
        node is not (LocalDeclarationStatementSyntax or LocalFunctionStatementSyntax or LabeledStatementSyntax);

    /// <summary>
    /// A query's lambdas are left alone, since nothing in their text says whether they are expression trees.
    /// </summary>
    private static bool IsRangeOfQuery(InvocationExpressionSyntax call) =>
        call.Parent is MemberAccessExpressionSyntax or FromClauseSyntax
        && call.Expression.ToString() == "Enumerable.Range";

    private static Edit Insert(int position, string text) => new(new TextSpan(position, 0), text);

    /// <summary>
    /// Whether a function whose body is an expression needs a `return` once it is a block. Null if it is to stay as it
    /// is.
    /// </summary>
    private static bool? ReturnsValue(ArrowExpressionClauseSyntax arrow)
    {
        return arrow.Parent switch
        {
            MethodDeclarationSyntax method => HasResult(method.ReturnType, method.Modifiers),

            // The compiler takes any `return` among a cell's own statements for the cell's result, even one in a local
            // function.
            LocalFunctionStatementSyntax local when local.Ancestors().Any(IsFunction) => HasResult(
                local.ReturnType,
                local.Modifiers
            ),
            _ => null,
        };

        bool HasResult(TypeSyntax type, SyntaxTokenList modifiers) =>
            arrow.Expression is not ThrowExpressionSyntax
            && (
                modifiers.Any(SyntaxKind.AsyncKeyword)
                    ? type.DescendantNodesAndSelf().OfType<GenericNameSyntax>().Any()
                    : type is not PredefinedTypeSyntax { Keyword.Text: "void" }
            );
    }

    private sealed record Edit(TextSpan Span, string Text);
}
