using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// NumPy's .npy, which is a header and raw numbers, and .npz, which is a zip of those. Nothing is unpickled.
/// </summary>
internal static partial class NumPyFile
{
    private const string Ending = ".npy";
    private const string Damaged = "The NumPy file is damaged or cut short.";
    private const int VersionOffset = 6;
    private const int LengthOffset = 8;

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    public static Contents Read(Archive archive)
    {
        Variable[] arrays =
        [
            .. archive
                .Members.Index()
                .Where(member => member.Item.Name.EndsWith(Ending, StringComparison.Ordinal))
                .Select(member => Member(archive, member.Index, member.Item.Name[..^Ending.Length])),
        ];
        Require.That(
            arrays.Length > 0,
            "This archive is neither an .xlsx workbook nor a NumPy .npz file. Unpack it, or save it as one of those."
        );
        return new(arrays) { Advice = "Name the arrays as you save them: np.savez(\"model.npz\", A=A, B=B)." };
    }

    public static Matrix<double> Matrix(byte[] bytes, string name, Expected shape)
    {
        (string header, int start) = Header(bytes);
        BinaryNumbers numbers = Numbers(header, name);
        Match order = Order().Match(header);
        Match lengths = Lengths().Match(header);
        Require.That(order.Success && lengths.Success, Damaged);
        int[] sizes =
        [
            .. lengths.Groups[1].Captures.Select(length => int.Parse(length.Value, CultureInfo.InvariantCulture)),
        ];
        Require.That(sizes.Length <= 2, $"{name} has {sizes.Length} dimensions, but a matrix has two.");
        (int rows, int columns) = sizes.Length == 2 ? (sizes[0], sizes[1]) : (1, sizes.FirstOrDefault(1));
        Require.Size(rows, columns, name);

        int end = start + rows * columns * numbers.Size;
        Require.That(bytes.Length >= end, Damaged);
        Require.That(
            bytes.Length == end,
            Is(bytes.AsSpan(end)) ? "The file holds several arrays in a row. Use np.savez, with names." : Damaged
        );
        double[] entries = numbers.Read(bytes.AsSpan(start), rows * columns);
        Matrix<double> matrix =
            order.Groups[1].Value == "True"
                ? Matrix<double>.Build.Dense(rows, columns, entries)
                : entries.ToMatrix(rows);
        return sizes.Length == 2 ? matrix : shape.Upright(matrix);
    }

    private static Variable Member(Archive archive, int index, string name) =>
        new(name, shape => Matrix(archive.Unpack(index), name, shape));

    /// <summary>
    /// The header's text, and where the numbers start. Version 1 gives its length in two bytes, and later ones in four.
    /// </summary>
    private static (string Text, int End) Header(byte[] bytes)
    {
        Require.That(
            Is(bytes) && bytes.Length >= LengthOffset + sizeof(uint) && bytes[VersionOffset] is >= 1 and <= 3,
            Damaged
        );
        var length = new BinaryNumbers(
            'u',
            bytes[VersionOffset] == 1 ? sizeof(ushort) : sizeof(uint),
            BigEndian: false
        );
        int start = LengthOffset + length.Size;
        double size = length.Read(bytes.AsSpan(LengthOffset), 1)[0];
        Require.That(size <= Math.Min(bytes.Length - start, ushort.MaxValue), Damaged);
        return (Encoding.Latin1.GetString(bytes, start, (int)size), start + (int)size);
    }

    private static BinaryNumbers Numbers(string header, string name)
    {
        Match type = DataType().Match(header);
        (string kind, string size) = (type.Groups["kind"].Value, type.Groups["size"].Value);
        Require.That(kind != "c", $"{name} is complex. If its imaginary part is only round-off, save its .real.");
        Require.That(
            kind != "O",
            $"{name} holds pickled Python objects, which can run code and are never opened. Save np.array(x, dtype=float)."
        );
        Require.That(
            (kind, size) is ("f" or "i" or "u", "2" or "4" or "8") or ("i" or "u" or "b", "1"),
            $"{name} is not an array of plain numbers. Save np.array(x, dtype=float)."
        );
        return new(kind == "b" ? 'u' : kind[0], size[0] - '0', type.Groups["order"].Value == ">");
    }

    [GeneratedRegex(@"['""]descr['""] *: *['""](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]*)['""]")]
    private static partial Regex DataType();

    [GeneratedRegex(@"['""]fortran_order['""] *: *(True|False)")]
    private static partial Regex Order();

    [GeneratedRegex(@"['""]shape['""] *: *\((?> *([0-9]{1,9})L? *(?:,|(?=\))))* *\)")]
    private static partial Regex Lengths();
}
