using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// NumPy's .npy, which is a header and raw numbers, and .npz, which is a zip of those. Nothing is unpickled.
/// </summary>
internal static partial class NumPyFile
{
    public const string SaveCall = "np.savez(\"model.npz\", A=A, B=B, Q=Q, R=R)";

    private const string Ending = ".npy";
    private const string Damaged = "The NumPy file is damaged or cut short.";

    /// <summary>The bytes of the signature, the version and, at its longest, the header's length.</summary>
    private const int PreambleSize = 12;

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    public static Contents Read(ZipArchiveEntry[] members)
    {
        Variable[] arrays =
        [
            .. from member in members
            where Path.GetExtension(member.Name) == Ending
            let name = member.FullName[..^Ending.Length]
            select new Variable(name, () => Matrix(Archive.Unpack(member), name)),
        ];
        Require.That(
            arrays.Length > 0,
            "This archive is neither an .xlsx workbook nor a NumPy .npz file. "
                + "Unpack it, or save it as one of those."
        );
        return new(arrays) { Advice = $"Name the arrays as you save them: {SaveCall}." };
    }

    public static Matrix<double> Matrix(byte[] bytes, string name)
    {
        // The header is one line.
        Require.That(Is(bytes) && bytes.Length > PreambleSize, Damaged);
        int start = Array.IndexOf(bytes, (byte)'\n', PreambleSize) + 1;
        string header = Encoding.Latin1.GetString(bytes, 0, start);
        GroupCollection storage = DataType().Match(header).Groups;
        Match shape = Shape().Match(header);
        Require.That(shape.Success && header.Contains("fortran_order"), Damaged);
        int[] sizes = [.. shape.Groups[1].Captures.Select(size => int.Parse(size.Value, CultureInfo.InvariantCulture))];
        string type = storage["type"].Value;
        Variable.RequireRealMatrix(name, isComplex: type.StartsWith('c'), sizes.Length);
        Require.That(
            type is ['f' or 'i' or 'u', '2' or '4' or '8'] or "i1" or "u1" or "b1",
            $"{name} is not an array of plain numbers, and pickled objects are never opened. "
                + "Save np.array(x, dtype=float)."
        );
        var numbers = new BinaryNumbers(type, BigEndian: storage["order"].Value == ">");
        (int rows, int columns) = sizes.Length == 2 ? (sizes[0], sizes[1]) : (1, sizes.FirstOrDefault(1));
        Require.Size(rows, columns, name);

        int end = start + rows * columns * numbers.Size;
        Require.That(bytes.Length >= end, Damaged);
        Require.That(
            bytes.Length == end,
            Is(bytes.AsSpan(end)) ? "The file holds several arrays in a row. Use np.savez, with names." : Damaged
        );
        double[] entries = numbers.Read(bytes.AsSpan(start));
        return ColumnOrder().IsMatch(header) ? CreateMatrix.Dense(rows, columns, entries) : entries.ToMatrix(rows);
    }

    [GeneratedRegex("descr. *: *.(?<order>[<>|=]?)(?<type>[A-Za-z][0-9]*)")]
    private static partial Regex DataType();

    [GeneratedRegex("fortran_order. *: *True")]
    private static partial Regex ColumnOrder();

    [GeneratedRegex(@"shape. *: *\( *(?>([0-9]{1,9})L?\b[, ]*)*\)")]
    private static partial Regex Shape();
}
