using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// What Octave's <c>save</c> writes by default: for each variable, lines such as <c># rows: 2</c> and then its numbers.
/// </summary>
internal static partial class OctaveText
{
    private const string Advice =
        "In Octave, name the matrices A and B (for a model object: [A, B] = ssdata(sys)) and type: save -v7 model.mat A B";

    public static bool Is(string text) => Start().IsMatch(text);

    public static Contents Read(string text)
    {
        var variables = new List<Variable>();
        long fieldsToSkip = 0;
        for (Match start = Start().Match(text), next; start.Success; start = next)
        {
            next = start.NextMatch();
            var saved = new Saved(start, text[(start.Index + start.Length)..(next.Success ? next.Index : text.Length)]);

            // The fields of a struct and the elements of a cell follow it, written as if they were variables.
            if (saved.Name != "<cell-element>")
            {
                if (fieldsToSkip > 0)
                {
                    fieldsToSkip--;
                }
                else if (!saved.IsEmpty)
                {
                    variables.Add(
                        saved.IsNumbers
                            ? new(saved.Name, shape => shape.Upright(saved.Matrix()))
                            : Variable.Other(saved.Name, saved.Kind)
                    );
                    Require.That(
                        variables.Count <= Contents.MaxVariables,
                        $"The file has more than {Contents.MaxVariables} variables."
                    );
                }
            }

            fieldsToSkip += saved.Fields;
        }

        return new(variables) { Advice = Advice };
    }

    [GeneratedRegex(@"^[#%] name: (?<name>.*)\n(?:[#%] type: (?:global )?(?<type>.*)\n?)?", RegexOptions.Multiline)]
    private static partial Regex Start();

    [GeneratedRegex(@"^[#%](?: (?<key>\w+): *(?<count>[0-9]{1,9}) *$|.*)", RegexOptions.Multiline)]
    private static partial Regex Keyword();

    private sealed class Saved(Match start, string body)
    {
        private readonly string _type = start.Groups["type"].Value.Trim();

        public string Name { get; } = start.Groups["name"].Value.Trim();

        public string Kind => $"of Octave's type {TextFile.Quote(_type, '\'')}";

        public bool IsNumbers =>
            _type is "" or "bool" || _type.Split(' ')[^1] is "matrix" or "scalar" && _type != "permutation matrix";

        public bool IsEmpty => _type == "null_matrix" || (IsNumbers && (Count("rows") == 0 || Count("columns") == 0));

        public int Fields =>
            _type is "struct" or "scalar struct" or "class" or "function handle" ? Count("length") ?? 0 : 0;

        public Matrix<double> Matrix()
        {
            Require.That(
                !Has("complex"),
                $"{Name} is complex. If its imaginary part is only round-off, save real({Name})."
            );
            string numbers = Keyword().Replace(body, "").Trim();
            if (Count("ndims") is int dimensions)
            {
                // The sizes come first, and the entries column by column.
                Require.That(dimensions == 2, $"{Name} has {dimensions} dimensions, but a matrix has two.");
                double[] all = List(numbers);
                Check(
                    all.Length > 2 && all[..2].All(double.IsInteger) && all[0] > 0 && all.Length - 2 == all[0] * all[1]
                );
                Require.Size((int)all[0], (int)all[1], Name);
                return Matrix<double>.Build.Dense((int)all[0], (int)all[1], all[2..]);
            }

            if (Has("diagonal") || Has("sparse"))
            {
                (int rows, int columns) = (Count("rows") ?? 0, Count("columns") ?? 0);
                Require.Size(rows, columns, Name);
                return Has("diagonal") ? Diagonal(List(numbers), rows, columns) : Sparse(List(numbers), rows, columns);
            }

            Matrix<double> matrix = TextFile.Naming(Name is "" ? "The matrix" : Name, () =>
                MatrixText.Literal(numbers)
            );
            Check(
                matrix.RowCount == (Count("rows") ?? matrix.RowCount)
                    && matrix.ColumnCount == (Count("columns") ?? matrix.ColumnCount)
            );
            return matrix;
        }

        private Matrix<double> Diagonal(double[] entries, int rows, int columns)
        {
            Check(entries.Length == Math.Min(rows, columns));
            return Matrix<double>.Build.DenseOfDiagonalArray(rows, columns, entries);
        }

        /// <summary>From a row, a column and a value for each entry.</summary>
        private Matrix<double> Sparse(double[] triples, int rows, int columns)
        {
            Check(triples.Length == 3L * Count("nnz"));
            Matrix<double> matrix = Matrix<double>.Build.Dense(rows, columns);
            foreach (double[] entry in triples.Chunk(3))
            {
                Check(entry[0] >= 1 && entry[0] <= rows && entry[1] >= 1 && entry[1] <= columns);
                matrix[(int)entry[0] - 1, (int)entry[1] - 1] = entry[2];
            }

            return matrix;
        }

        private double[] List(string numbers)
        {
            const int MaxNumbers = 3 * Require.MaxDimension * Require.MaxDimension;
            string[] words = numbers.Split([' ', '\t', '\n'], MaxNumbers + 1, StringSplitOptions.RemoveEmptyEntries);
            Require.That(
                words.Length <= MaxNumbers,
                $"{Name} is too large; the limit is {Require.MaxDimension} rows and columns."
            );
            return
            [
                .. words.Select(word =>
                    NumberText.Value(word) ?? throw NumberText.Refusal($"Octave's variable {Name}", word)
                ),
            ];
        }

        private bool Has(string word) => _type.Contains(word, StringComparison.Ordinal);

        private int? Count(string key)
        {
            for (Match line = Keyword().Match(body); line.Success; line = line.NextMatch())
            {
                if (line.Groups["key"].ValueSpan.SequenceEqual(key))
                {
                    return int.Parse(line.Groups["count"].ValueSpan, CultureInfo.InvariantCulture);
                }
            }

            return null;
        }

        private void Check(bool condition) =>
            Require.That(
                condition,
                $"Octave's variable {Name} is damaged or cut short: its numbers do not match its size."
            );
    }
}
