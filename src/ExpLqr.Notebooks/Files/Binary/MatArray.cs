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
        Require.That(
            _sizes.Length >= 2 && _sizes.All(size => size is >= 0 and <= int.MaxValue && double.IsInteger(size)),
            MatFile.Damaged
        );
        Name = _elements.NextText();
        if (Class == ArrayClass.Opaque)
        {
            _ = _elements.NextText(); // The type system, such as MCOS.
        }

        ObjectClass = Class is ArrayClass.Opaque or ArrayClass.Object ? _elements.NextText() : null;
    }

    private enum ArrayClass
    {
        Cell = 1,
        Struct = 2,
        Object = 3,
        Char = 4,
        Sparse = 5,
        UInt64 = 15,
        Opaque = 17,
    }

    public string Name { get; }

    /// <summary>The class of an object, such as ss.</summary>
    public string? ObjectClass { get; }

    public bool IsStruct => Class == ArrayClass.Struct;

    public bool IsEmpty => _sizes.Contains(0);

    /// <summary>What it is, unless it is numbers.</summary>
    public string? Kind =>
        Class switch
        {
            >= ArrayClass.Sparse and <= ArrayClass.UInt64 => null,
            ArrayClass.Cell => "a cell array",
            ArrayClass.Struct => "a struct",
            ArrayClass.Char => "text",
            _ => ObjectClass is null ? "an object" : $"an object of class {TextFile.Quote(ObjectClass, '\'')}",
        };

    private ArrayClass Class => (ArrayClass)(byte)_flags;

    /// <summary>Refuses what is no usable matrix. That takes only the start of the variable.</summary>
    public void RequireMatrix()
    {
        Require.That(
            (_flags & ComplexFlag) == 0,
            $"{Name} is complex. If its imaginary part is only round-off, type in MATLAB: {Name} = real({Name}); and save it again."
        );
        Require.That(
            _sizes.Skip(2).All(size => size == 1),
            $"{Name} has {_sizes.Length} dimensions, but a matrix has two."
        );
        Require.Size((int)_sizes[0], (int)_sizes[1], Name);
    }

    public Matrix<double> ReadMatrix()
    {
        RequireMatrix();
        (int rows, int columns) = ((int)_sizes[0], (int)_sizes[1]);
        if (Class == ArrayClass.Sparse)
        {
            return ReadSparse(rows, columns);
        }

        double[] entries = _elements.NextNumbers();
        Require.That(entries.Length == rows * columns, MatFile.Damaged);
        return Matrix<double>.Build.Dense(rows, columns, entries);
    }

    /// <summary>
    /// Compressed columns: the row of each entry, the entry at which each column starts, and the entries.
    /// </summary>
    private Matrix<double> ReadSparse(int rows, int columns)
    {
        (double[] rowOf, double[] starts) = (_elements.NextNumbers(), _elements.NextNumbers());
        Require.That(
            starts.Length == columns + 1
                && starts[0] == 0
                && starts.SequenceEqual(starts.Order())
                && starts[^1] <= rowOf.Length,
            MatFile.Damaged
        );

        // MATLAB mislabels the type of a logical matrix's entries, which are all true.
        double[] entries = (_flags & LogicalFlag) != 0 ? [.. rowOf.Select(_ => 1.0)] : _elements.NextNumbers();
        Require.That(starts[^1] <= entries.Length, MatFile.Damaged);
        Matrix<double> matrix = Matrix<double>.Build.Dense(rows, columns);
        for (int column = 0; column < columns; column++)
        {
            for (int i = (int)starts[column]; i < (int)starts[column + 1]; i++)
            {
                Require.That(rowOf[i] >= 0 && rowOf[i] < rows, MatFile.Damaged);
                matrix[(int)rowOf[i], column] = entries[i];
            }
        }

        return matrix;
    }
}
