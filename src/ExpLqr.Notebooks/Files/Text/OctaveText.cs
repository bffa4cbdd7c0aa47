using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// What Octave's <c>save</c> writes by default: for each variable, lines such as <c># rows: 2</c> and then its numbers.
/// </summary>
internal sealed partial class OctaveText(string name, string type, string body)
{
    private const string Advice =
        "In Octave, name the matrices A, B, Q and R (for a model object: [A, B] = ssdata(sys)) and type: "
        + "save -v7 model.mat A B Q R";

    private bool IsNumbers =>
        type == "bool" || (type.Split(' ')[^1] is "matrix" or "scalar" && type != "permutation matrix");

    private bool IsEmpty => type == "null_matrix" || (IsNumbers && (Count("rows") == 0 || Count("columns") == 0));

    private int Fields =>
        type is "struct" or "scalar struct" or "class" or "function handle" ? Count("length") ?? 0 : 0;

    /// <summary>Null unless the text names a variable as Octave does.</summary>
    public static Contents? TryRead(string text)
    {
        MatchCollection entries = Entry().Matches(text);
        var variables = new List<Variable>();
        long fieldsToSkip = 0;
        foreach (Match entry in entries)
        {
            string Part(string group) => entry.Groups[group].Value.Trim();
            (string name, string type) = (Part("name"), Part("type"));
            var saved = new OctaveText(name, type, Part("body"));

            // The fields of a struct and the elements of a cell follow it, written as if they were variables.
            bool isElement = name == "<cell-element>";
            if (!isElement && fieldsToSkip > 0)
            {
                fieldsToSkip--;
            }
            else if (!isElement && !saved.IsEmpty)
            {
                string kind = $"of Octave's type {TextFile.Quote(type, '\'')}";
                variables.Add(saved.IsNumbers ? new(name, saved.Matrix) : Variable.Other(name, kind));
            }

            fieldsToSkip += saved.Fields;
        }

        // One name with no type under it is the comment of a table.
        return entries.Count > 1 || entries.Any(entry => entry.Groups["type"].Success)
            ? new(variables) { Advice = Advice }
            : null;
    }

    private Matrix<double> Matrix()
    {
        Variable.RequireRealMatrix(name, isComplex: type.Contains("complex"), Count("ndims") ?? 2);
        double[] numbers =
        [
            .. Comment()
                .Replace(body, "")
                .Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => NumberText.Parse(word, $"Octave's variable {name}")),
        ];

        // Under "ndims" the sizes come first, and the entries column by column.
        bool isByColumns = Count("ndims") is not null;
        Check(!isByColumns || numbers.Length > 2);
        (int rows, int columns, numbers) = isByColumns
            ? ((int)numbers[0], (int)numbers[1], numbers[2..])
            : (Count("rows") ?? 1, Count("columns") ?? 1, numbers);
        Require.Size(rows, columns, name);

        if (type.Contains("diagonal"))
        {
            Check(numbers.Length == Math.Min(rows, columns));
            return CreateMatrix.DenseOfDiagonalArray(rows, columns, numbers);
        }

        if (type.Contains("sparse"))
        {
            // A row, a column and a value for each entry.
            Check(numbers.Length == 3L * Count("nnz"));
            Matrix<double> matrix = CreateMatrix.Dense<double>(rows, columns);
            foreach (double[] entry in numbers.Chunk(3))
            {
                Check(entry[0] >= 1 && entry[0] <= rows && entry[1] >= 1 && entry[1] <= columns);
                matrix[(int)entry[0] - 1, (int)entry[1] - 1] = entry[2];
            }

            return matrix;
        }

        Check(numbers.Length == rows * columns);
        return isByColumns ? CreateMatrix.Dense(rows, columns, numbers) : numbers.ToMatrix(rows);
    }

    /// <summary>The number on a line such as <c># rows: 2</c>.</summary>
    private int? Count(string key) =>
        (int?)NumberText.Value(Regex.Match(body, $"(?m)^[#%] {key}: *([0-9]{{1,9}}) *$").Groups[1].Value);

    private void Check(bool condition) =>
        Require.That(
            condition,
            $"Octave's variable {name} is damaged or cut short: its numbers do not match its size."
        );

    [GeneratedRegex(
        @"^[#%] name: (?<name>.*)\n(?:[#%] type: (?:global )?(?<type>.*))?(?<body>(?s:.*?))(?=^[#%] name: |\z)",
        RegexOptions.Multiline
    )]
    private static partial Regex Entry();

    [GeneratedRegex("^[#%].*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
