using System.Globalization;
using System.Text;

namespace ExpLqr.Tests;

/// <summary>
/// Seeded matrices, written by these tests in each format, come back to the last bit and in their shape.
/// </summary>
public sealed class RoundTripTests : IDisposable
{
    private const int Rounds = 60;

    private static readonly Dictionary<string, Func<Matrix<double>, Random, byte[]>> Writers = new()
    {
        ["K.csv"] = (matrix, random) => Bytes(Table(matrix, random)),
        ["K.json"] = (matrix, _) => Bytes($"{{\"gain\": [[{Joined(matrix, ", ", "], [")}]]}}"),
        ["K.m"] = (matrix, random) =>
            Bytes(
                $"K = [{Joined(matrix, random.GetItems([" ", ", ", "\t"], 1)[0], random.GetItems([";", "\n"], 1)[0])}];"
            ),
        ["numpy.txt"] = (matrix, _) => Bytes($"array([[{Joined(matrix, ", ", "],\n       [")}]])"),
        ["matlab.txt"] = (matrix, _) => Bytes($"K =\n\n   {Joined(matrix, "   ", "\n   ")}\n"),
        ["julia.txt"] = (matrix, _) =>
            Bytes($"{matrix.RowCount}×{matrix.ColumnCount} Matrix{{Float64}}:\n {Joined(matrix, "  ", "\n ")}\n"),
        ["octave.txt"] = (matrix, _) =>
            Bytes(
                $"# name: K\n# type: matrix\n# rows: {matrix.RowCount}\n# columns: {matrix.ColumnCount}\n"
                    + $" {Joined(matrix, " ", "\n ")}\n"
            ),
        ["K.mat"] = Mat,
        ["K.npy"] = Npy,
        ["K.npz"] = (matrix, random) =>
            BinaryWriters.Zip([("K.npy", Npy(matrix, random)), ("other.npy", Npy(2 * matrix, random))]),
        ["K.xlsx"] = (matrix, _) =>
            BinaryWriters.WorkbookWithK0(
                $"<row><c><v>{Joined(matrix, "</v></c><c><v>", "</v></c></row><row><c><v>")}</v></c></row>"
            ),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Names => [.. Writers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_matrix_reads_back_exactly(string name)
    {
        var random = new Random(1);
        for (int round = 0; round < (name == "K.csv" ? 10 * Rounds : Rounds); round++)
        {
            Matrix<double> matrix = Gaussian(random.Next(1, 6), random.Next(2, 6), random)
                .Map(entry => entry * Math.Pow(10, random.Next(-9, 9)));
            byte[] content = Writers[name](matrix, random);
            string path = _folder.At($"{round}-{name}");
            File.WriteAllBytes(path, content);

            Matrix<double> read = MatrixFile.FileOrText(
                "--gain",
                path,
                MatrixFile.GainNames,
                new(_ => { }),
                infinite: false
            );

            Assert.True(matrix.Equals(read), Encoding.UTF8.GetString(content));
        }
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Text(double entry) => entry.ToString("R", CultureInfo.InvariantCulture);

    private static string Joined(Matrix<double> matrix, string entries, string rows) =>
        string.Join(rows, matrix.EnumerateRows().Select(row => string.Join(entries, row.Select(Text))));

    /// <summary>
    /// A table with any separator and decimal mark, and with or without a header, row labels and notes.
    /// </summary>
    private static string Table(Matrix<double> matrix, Random random)
    {
        bool Chance() => random.Next(2) == 0;
        string separator = random.GetItems([",", ";", "\t"], 1)[0];
        char mark = separator != "," && Chance() ? ',' : '.';
        (bool header, bool labels, bool notes) = (Chance(), Chance(), Chance());
        List<string[]> rows = header
            ?
            [
                [
                    .. labels ? [""] : Array.Empty<string>(),
                    .. Enumerable.Range(1, matrix.ColumnCount).Select(i => $"x{i}"),
                ],
            ]
            : [];
        foreach ((int index, Vector<double> row) in matrix.EnumerateRowsIndexed())
        {
            string[] label = labels ? [Chance() ? $"input {index + 1}" : $"{index + 4}th input"] : [];
            string[] note = notes && Chance() ? ["checked twice"] : [];
            rows.Add([.. label, .. row.Select(entry => Text(entry).Replace('.', mark)), .. note]);
        }

        return string.Join(Chance() ? "\n" : "\r\n", rows.Select(row => string.Join(separator, row)));
    }

    private static byte[] Mat(Matrix<double> matrix, Random random)
    {
        var writer = new MatWriter(bigEndian: random.Next(2) == 0);
        byte[] variable = writer.Doubles("K", matrix);
        return writer.File(random.Next(2) == 0 ? variable : writer.Compressed(variable));
    }

    private static byte[] Npy(Matrix<double> matrix, Random random)
    {
        bool byColumns = random.Next(2) == 0;
        double[] entries = byColumns ? matrix.ToColumnMajorArray() : matrix.ToRowMajorArray();
        return BinaryWriters.Npy(
            "<f8",
            $"{matrix.RowCount}, {matrix.ColumnCount}",
            [.. entries.SelectMany(BitConverter.GetBytes)],
            byColumns
        );
    }
}
