using System.IO.Compression;

namespace ExpLqr.Notebooks;

/// <summary>
/// Level 5 MAT-files, as <c>save -v6</c> and <c>-v7</c> write them. Only the variables that are needed are unpacked
/// whole.
/// </summary>
internal static class MatFile
{
    public const string Damaged = "The MAT-file is damaged or cut short.";
    public const string SaveCall = "save('model.mat', 'A', 'B', 'Q', 'R', '-v7')";
    public const string SaveAdvice = "Load it in MATLAB or Octave, and type: save('model.mat', '-v7')";

    private const string Advice =
        $"Name the matrices A, B, Q and R in MATLAB, and type: {SaveCall}. "
        + "For a model object, first type [A, B] = ssdata(sys), and save its Ts too.";

    private const int HeaderSize = 128;
    private const int VersionOffset = 124;
    private const int MaxVariables = 10_000;

    /// <summary>Room for the flags, dimensions and name of any variable.</summary>
    private const int StartSize = 4096;

    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderSize
        && bytes[VersionOffset..HeaderSize] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'];

    public static Contents Read(byte[] bytes)
    {
        bool bigEndian = bytes[HeaderSize - 1] == 'I';
        Require.That(
            bytes[VersionOffset + (bigEndian ? 0 : 1)] == 1,
            $"This is a -v7.3 MAT-file, which is HDF5 and is not read. {SaveAdvice}"
        );

        var variables = new List<Variable>();
        for (var elements = new MatElements(bytes.AsMemory(HeaderSize), bigEndian); elements.HasMore; )
        {
            Require.That(variables.Count < MaxVariables, $"The file has more than {MaxVariables} variables.");
            (int type, ReadOnlyMemory<byte> data) = elements.Next();
            Require.That(type is MatElements.Variable or MatElements.Compressed, Damaged);
            (MatArray Array, long Size) Open(long most) =>
                type == MatElements.Compressed ? Unpack(data, most, bigEndian) : (new(data, bigEndian), data.Length);
            (MatArray start, long size) = Open(StartSize);

            // The variable without a name holds the data of the objects. An empty matrix is MATLAB's way to say "none".
            if (start.Name.Length > 0 && !start.IsEmpty)
            {
                variables.Add(start.Kind is { } kind ? Variable.Other(start.Name, kind) : new(start.Name, Numbers));
            }

            // Asking for more than there is has the stream verify its checksum.
            Matrix<double> Numbers()
            {
                Archive.RequireUnpackable(size, start.Name);
                return Open(size + StartSize).Array.ReadMatrix();
            }
        }

        return new(variables) { Advice = Advice };
    }

    /// <summary>A variable, of which at most the given number of bytes is unpacked, and the size it declares.</summary>
    private static (MatArray Array, long Size) Unpack(ReadOnlyMemory<byte> data, long most, bool bigEndian)
    {
        var packed = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        byte[] element = TextFile.Guarded(Damaged, () => TextFile.Start(packed, most));
        (uint type, uint size) = new MatElements(element, bigEndian).Peek();
        Require.That(type == MatElements.Variable, Damaged);
        return (new(element.AsMemory(MatElements.TagSize), bigEndian), size);
    }
}
