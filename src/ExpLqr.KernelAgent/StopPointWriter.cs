using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Puts a <see cref="StopPoint"/> wherever a C# cell could go on for long, and has its <see cref="Operands"/> noted. It
/// adds no line.
/// </summary>
/// <remarks>
/// The kernel's first code declares the alias ExplqrStopPoint. A cell may use the name ExpLqr itself, and `global::`
/// may not stand in an interpolated string.
/// </remarks>
/// <param name="model">What the compiler makes of the cell as it was written.</param>
internal sealed class StopPointWriter(SemanticModel model)
{
    /// <summary>In the order of their positions, and an inner construct is closed before the one around it.</summary>
    public TextChange[] ChangesIn(SyntaxNode node)
    {
        TextChange[] inner = [.. node.ChildNodes().SelectMany(ChangesIn)];
        TextChange[] all = node switch
        {
            BlockSyntax when IsFunction(node.Parent) || CleansUp(node.Parent) =>
            [
                Insert(node.SpanStart + 1, Opening(node.Parent!)),
                .. inner,
            ],
            StatementSyntax when node is GotoStatementSyntax || IsLoop(node.Parent) => Around(
                "{ ExplqrStopPoint.Check();",
                "}"
            ),
            ExpressionSyntax when IsAwaited(node) => Around(
                "ExplqrStopPoint.Watch(",
                ", async awaited => await awaited)"
            ),
            ExpressionSyntax when IsAwaitedSequence(node) => Around(
                "ExplqrStopPoint.WatchEach((",
                ").ConfigureAwait(false))"
            ),
            InvocationExpressionSyntax when IsSourceOfQuery(node) => Around("ExplqrStopPoint.CheckEach(", ")"),
            ExpressionSyntax when IsBody(node) => InBody(),
            ExpressionSyntax when IsOperand(node) => Around(
                "ExplqrStopPoint.Note(",
                $", \"{node}\", {node.SpanStart})"
            ),
            _ => inner,
        };
        return all == inner || MayChange(node) ? all : inner;

        TextChange[] Around(string before, string after) =>
            [Insert(node.SpanStart, before), .. inner, Insert(node.Span.End, after)];

        TextChange[] InBody()
        {
            SyntaxNode function = node.Parent is ArrowExpressionClauseSyntax ? node.Parent.Parent! : node.Parent!;
            bool hasValue = OperationOf(node)?.Parent is not IExpressionStatementOperation;
            if (hasValue && !CleansUp(function))
            {
                // Unlike a block, this may stand in a query, and the compiler finds no `return` in it to take for the
                // cell's result.
                return Around("ExplqrStopPoint.Check() switch { _ =>", "}");
            }

            string start = $"{{ {Opening(function)} {(hasValue ? "return" : "")} ";
            return node.Parent is ArrowExpressionClauseSyntax arrow
                ? [new(arrow.ArrowToken.Span, start), .. inner, Insert(function.Span.End, "}")]
                : Around(start, "; }");
        }
    }

    private static TextChange Insert(int position, string text) => new(new TextSpan(position, 0), $" {text} ");

    /// <summary>The statement that goes first in a function, or in code that cleans up.</summary>
    private static string Opening(SyntaxNode owner) =>
        CleansUp(owner)
            ? $"using var explqrCleanUp{owner.SpanStart} = ExplqrStopPoint.Suspend();"
            : "ExplqrStopPoint.Check();";

    /// <summary>The expression after an arrow or in a query's clause, if it can take any time.</summary>
    private static bool IsBody(SyntaxNode node) =>
        node is not (RefExpressionSyntax or ThrowExpressionSyntax or AnonymousFunctionExpressionSyntax)
        && node.Parent
            is LambdaExpressionSyntax
                or ArrowExpressionClauseSyntax
                or OrderingSyntax
                or { Parent: QueryBodySyntax };

    private static bool IsLoop(SyntaxNode? node) =>
        node is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax;

    private static bool IsFunction(SyntaxNode? node) =>
        node
            is BaseMethodDeclarationSyntax
                or AccessorDeclarationSyntax
                or LocalFunctionStatementSyntax
                or AnonymousFunctionExpressionSyntax;

    /// <summary>What is registered with the cell's cancellation token runs only after Stop.</summary>
    private static bool CleansUp(SyntaxNode? node) =>
        node
            is FinallyClauseSyntax
                or CatchClauseSyntax
                or MethodDeclarationSyntax { Identifier.Text: "Dispose" or "DisposeAsync" }
        || (
            node?.Parent?.Parent?.Parent is InvocationExpressionSyntax call
            && node is LambdaExpressionSyntax
            && call.Expression.GetLastToken().Text == nameof(CancellationToken.Register)
        );

    /// <summary>Such as the condition that a false claim shows.</summary>
    private static bool QuotesArgument(IParameterSymbol parameter) =>
        parameter.GetAttributes().Any(mark => mark.AttributeClass?.Name == nameof(CallerArgumentExpressionAttribute));

    /// <summary>False where the program can see its own code: in an expression tree, or in a quoted argument.</summary>
    private bool MayChange(SyntaxNode node)
    {
        IOperation? own = OperationOf(node);
        for (IOperation? outer = own?.Parent; outer is not null; outer = outer.Parent)
        {
            bool isTree = outer is IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation };
            if (isTree || (outer is IInvocationOperation call && call.TargetMethod.Parameters.Any(QuotesArgument)))
            {
                return false;
            }
        }

        return own is not null;
    }

    /// <summary>Parentheses have no operation of their own, and a type has none at all.</summary>
    private IOperation? OperationOf(SyntaxNode node) =>
        node.DescendantNodesAndSelf().Select(part => model.GetOperation(part)).FirstOrDefault(own => own is not null);

    /// <summary>Task.Yield waits for nothing, and might not yield if it were wrapped.</summary>
    private bool IsAwaited(SyntaxNode node) =>
        node.Parent is AwaitExpressionSyntax
        && model.GetTypeInfo(node).Type
            is { TypeKind: not TypeKind.Dynamic, IsRefLikeType: false, Name: not nameof(YieldAwaitable) };

    private bool IsAwaitedSequence(SyntaxNode node) =>
        node.Parent is CommonForEachStatementSyntax loop
        && node == loop.Expression
        && model.GetForEachStatementInfo(loop).GetEnumeratorMethod?.ContainingType.Name
            is nameof(IAsyncEnumerable<>)
                or nameof(ConfiguredCancelableAsyncEnumerable<>);

    /// <summary>
    /// Only names and dots: neither `base` nor what follows `?` can be passed to a method. An array is none, since a
    /// loop over it would take five times as long.
    /// </summary>
    private bool IsOperand(SyntaxNode node) =>
        node.Parent is ElementAccessExpressionSyntax or BinaryExpressionSyntax
        && Regex.IsMatch($"{node}", @"^(?!base$)\w[\w.]*$")
        && model.GetTypeInfo(node).Type is { IsReferenceType: true, Name: "Matrix" or "Vector" };

    private bool IsSourceOfQuery(SyntaxNode call) =>
        call.Parent is MemberAccessExpressionSyntax or FromClauseSyntax
        && model.GetSymbolInfo(call).Symbol
            is IMethodSymbol { ContainingType.Name: nameof(Enumerable), IsExtensionMethod: false };
}
