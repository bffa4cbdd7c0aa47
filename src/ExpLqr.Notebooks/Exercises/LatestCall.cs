using System.Linq.Expressions;
using System.Reflection;
using static ExpLqr.Notebooks.Answers;

namespace ExpLqr.Notebooks;

/// <summary>What a check last called an answer with. Its cases are ones that the learner has not seen.</summary>
internal sealed class LatestCall
{
    private const int MostEntriesShown = 8;

    private string?[] _names = [];
    private object?[] _arguments = [];

    /// <summary>A function of the same type, which notes its arguments and then calls the answer.</summary>
    public Delegate Watch(Delegate answer)
    {
        ParameterInfo[] declared = answer.GetType().GetMethod(nameof(Action.Invoke))!.GetParameters();
        _names = [.. answer.Method.GetParameters().TakeLast(declared.Length).Select(parameter => parameter.Name)];
        ParameterExpression[] parameters = [.. declared.Select(each => Expression.Parameter(each.ParameterType))];

        // A span cannot be kept.
        if (parameters.Any(parameter => parameter.Type.IsByRefLike))
        {
            return answer;
        }

        Action<object?[]> note = arguments => _arguments = arguments;
        var boxed = parameters.Select(parameter => Expression.Convert(parameter, typeof(object)));
        BlockExpression body = Expression.Block(
            Expression.Invoke(Expression.Constant(note), Expression.NewArrayInit(typeof(object), boxed)),
            Expression.Invoke(Expression.Constant(answer), parameters)
        );
        return Expression.Lambda(answer.GetType(), body, parameters).Compile();
    }

    /// <summary>A sentence, or nothing if no argument can be put in words.</summary>
    public override string ToString() =>
        _names.Zip(_arguments, Describe).OfType<string>().ToArray() is [_, ..] described
            ? $"The check tries cases of its own. It called your function with {string.Join(", ", described)}."
                + (_arguments.Any(argument => argument is Matrix<double>) ? " Take all sizes from the arguments." : "")
            : "";

    private static string? Describe(string? name, object? argument) =>
        argument switch
        {
            int whole => $"{name} = {whole}",
            double number => $"{name} = {Show(number)}",
            Matrix<double> matrix => $"a {matrix.RowCount}×{matrix.ColumnCount} matrix {name}"
                + (matrix.RowCount * matrix.ColumnCount <= MostEntriesShown ? $" = {Show(matrix)}" : ""),
            ICollection<double> numbers => $"{name} of length {numbers.Count}",
            LinearPlant plant => $"{name} with a {plant.Inputs}×{plant.States} gain",
            LqrProblem problem => Describe(name, problem.Plant),
            _ => null,
        };
}
