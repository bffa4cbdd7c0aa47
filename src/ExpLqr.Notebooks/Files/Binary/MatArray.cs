namespace ExpLqr.Notebooks;

/// <summary>
/// One variable of a MAT-file: its flags, its dimensions and its name, and then what its class stores.
/// </summary>
internal sealed class MatArray
{
    private const uint ComplexFlag = 0x800;
    private const uint LogicalFlag = 0x200;

    private readonly MatElements _elements;
    private readonly uint _flags;
    private readonly double[] _sizes;

    public MatArray(ReadOnlyMemory<byte> body, bool bigEndian)
    {
        _elements = new(body, bigEndian);
        _flags = _elements.NextNumbers() is [double flags, ..]
            ? (uint)flags
            : throw new InvalidInputException(MatFile.Damaged);
        _sizes = Class == ArrayClass.Opaque ? [1, 1] : _elements.NextNumbers();
        Require.That(_sizes.Length >= 2, MatFile.Damaged);
        Name = _elements.NextText();
    }

    private enum ArrayClass
    {
        Cell = 1,
        Struct = 2,
        Char = 4,
        Sparse = 5,
        UInt64 = 15,
        Opaque = 17,
    }

    public string Name { get; }

    public bool IsEmpty => _sizes.Contains(0);

    /// <summary>What it is, unless it is numbers.</summary>
    public string? Kind =>
        Class switch
        {
            >= ArrayClass.Sparse and <= ArrayClass.UInt64 => null,
            ArrayClass.Cell => "a cell array",
            ArrayClass.Struct => "a struct",
            ArrayClass.Char => "text",
            _ => "an object",
        };

    private ArrayClass Class => (ArrayClass)(byte)_flags;

    public Matrix<double> ReadMatrix()
    {
        int dimensions = Array.FindLastIndex(_sizes, size => size != 1) + 1;
        Variable.RequireRealMatrix(Name, isComplex: (_flags & ComplexFlag) != 0, dimensions);
        (int rows, int columns) = ((int)_sizes[0], (int)_sizes[1]);
        Require.Size(rows, columns, Name);
        if (Class == ArrayClass.Sparse)
        {
            return ReadSparse(rows, columns);
        }

        double[] entries = _elements.NextNumbers();
        Require.That(entries.Length == rows * columns, MatFile.Damaged);
        return CreateMatrix.Dense(rows, columns, entries);
    }

    /// <summary>
    /// Compressed columns: the row of each entry, the entry at which each column starts, and the entries.
    /// </summary>
    private Matrix<double> ReadSparse(int rows, int columns)
    {
        int[] Indices() => [.. _elements.NextNumbers().Select(index => (int)index)];
        (int[] rowOf, int[] starts) = (Indices(), Indices());

        // MATLAB mislabels the type of a logical matrix's entries, which are all true.
        double[] entries = (_flags & LogicalFlag) != 0 ? [.. rowOf.Select(_ => 1.0)] : _elements.NextNumbers();

        return TextFile.Guarded(MatFile.Damaged, () =>
            CreateMatrix.DenseOfMatrix(
                CreateMatrix.SparseFromCompressedSparseColumnFormat(
                    rows,
                    columns,
                    starts[columns],
                    rowOf,
                    starts,
                    entries
                )
            )
        );
    }
}
