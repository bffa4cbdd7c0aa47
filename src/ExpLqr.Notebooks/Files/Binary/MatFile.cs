using System.IO.Compression;

namespace ExpLqr.Notebooks;

/// <summary>
/// Level 5 MAT-files, as <c>save -v6</c> and <c>-v7</c> write them. Only the variables that are needed are unpacked
/// whole.
/// </summary>
internal static class MatFile
{
    public const string Damaged = "The MAT-file is damaged or cut short.";
    public const string SaveAdvice = "Load it in MATLAB or Octave, and type: save('model.mat', '-v7')";

    private const int HeaderSize = 128;
    private const int VersionOffset = 124;

    /// <summary>Room for the flags, dimensions, name and class of any variable.</summary>
    private const int StartSize = 4096;

    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderSize
        && bytes[VersionOffset..HeaderSize] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'];

    public static Contents Read(byte[] bytes, Action<string> note)
    {
        bool bigEndian = bytes[HeaderSize - 1] == 'I';
        Require.That(
            bytes[VersionOffset + (bigEndian ? 0 : 1)] == 1,
            $"This is a -v7.3 MAT-file, which is HDF5 and is not read. {SaveAdvice}"
        );

        var variables = new List<Variable>();
        var arrays = new List<MatArray>();
        for (var elements = new MatElements(bytes.AsMemory(HeaderSize), bigEndian); elements.HasMore; )
        {
            Require.That(
                arrays.Count < Contents.MaxVariables,
                $"The file has more than {Contents.MaxVariables} variables."
            );
            (int type, ReadOnlyMemory<byte> data) = elements.Next();
            Require.That(type is MatElements.Variable or MatElements.Compressed, Damaged);
            var stored = new Stored(data, type == MatElements.Compressed, bigEndian);
            (MatArray start, long size) = stored.Open(StartSize);
            arrays.Add(start);

            // The variable without a name holds the data of the objects. An empty matrix is MATLAB's way to say "none".
            if (start.Name.Length > 0 && !start.IsEmpty)
            {
                variables.Add(
                    start.Kind is { } kind ? Variable.Other(start.Name, kind) : Numbers(stored, start, size, note)
                );
            }
        }

        return new(variables) { Advice = Advice(arrays) };
    }

    private static Variable Numbers(Stored stored, MatArray start, long size, Action<string> note) =>
        new(start.Name, shape =>
        {
            Archive.RequireUnpackable(size, start.Name);
            start.RequireMatrix();
            Matrix<double> matrix = stored.Open(TextFile.MaxBytes + 1).Array.ReadMatrix();

            // SciPy saves a flat array as a row.
            Matrix<double> upright = shape.Upright(matrix);
            if (upright.RowCount != matrix.RowCount)
            {
                note($"{start.Name} is {matrix.RowCount}x{matrix.ColumnCount}, and is turned to fit.");
            }

            return upright;
        });

    private static string Advice(List<MatArray> arrays)
    {
        string? Named(Predicate<MatArray> kind) =>
            arrays.Find(array => kind(array) && array.Name.All(IsNameLetter))?.Name;
        if (Named(array => array.ObjectClass is "ss" or "idss" or "tf" or "zpk") is { } model)
        {
            return $"Only MATLAB can open a model object. Type there: [A, B] = ssdata({model}); Ts = {model}.Ts; "
                + "save('model.mat', 'A', 'B', 'Ts', '-v7')";
        }

        return Named(array => array.IsStruct) is { } structure
            ? $"If A and B are fields of {structure}, type in MATLAB: save('model.mat', '-struct', '{structure}', '-v7')"
            : "Name the matrices A and B, and type in MATLAB: save('model.mat', 'A', 'B', '-v7')";

        static bool IsNameLetter(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '_';
    }

    /// <summary>A variable as it lies in the file.</summary>
    private sealed record Stored(ReadOnlyMemory<byte> Data, bool IsCompressed, bool BigEndian)
    {
        /// <summary>
        /// The variable, of which at most the given number of bytes is unpacked, and the size that it declares.
        /// </summary>
        public (MatArray Array, long Size) Open(int most)
        {
            if (!IsCompressed)
            {
                return (new(Data, BigEndian), Data.Length);
            }

            ReadOnlyMemory<byte> element = Unpack(most);
            (uint type, uint size) = new MatElements(element, BigEndian).Peek();
            Require.That(type == MatElements.Variable, Damaged);
            return (new(element[MatElements.TagSize..], BigEndian), size);
        }

        private ReadOnlyMemory<byte> Unpack(int most)
        {
            try
            {
                // Reading to the end has the stream verify its checksum.
                using var packed = new ZLibStream(new MemoryStream(Data.ToArray()), CompressionMode.Decompress);
                using var unpacked = new MemoryStream();
                byte[] block = new byte[StartSize];
                for (int count; unpacked.Length < most && (count = packed.Read(block)) > 0; )
                {
                    unpacked.Write(block, 0, count);
                }

                Archive.RequireUnpackable(unpacked.Length, "A variable");
                return unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw new InvalidInputException(Damaged, error);
            }
        }
    }
}
