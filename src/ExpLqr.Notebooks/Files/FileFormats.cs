using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Hands a file to the reader of its format. The content decides, not the name.</summary>
internal static partial class FileFormats
{
    /// <summary>
    /// The largest double. It stands for infinity while text is read, so that the readers can refuse all else that is
    /// not finite.
    /// </summary>
    private const string Largest = "17976931348623157e292";

    /// <summary>Opens a file. The caller puts the path before any refusal.</summary>
    /// <param name="path">The file.</param>
    /// <param name="log">Takes the notes.</param>
    /// <param name="infinite">Whether <c>inf</c> in text is read, as <see cref="double.MaxValue"/>.</param>
    public static Contents Open(string path, ReadLog log, bool infinite = false)
    {
        byte[] bytes = TextFile.Bytes(path, log);
        Action<string> note = log.NotesOn(path);
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (MatFile.Is(bytes))
        {
            return MatFile.Read(bytes);
        }

        if (NumPyFile.Is(bytes))
        {
            return new([new("", () => NumPyFile.Matrix(bytes, "The array"))]);
        }

        if (Archive.Is(bytes))
        {
            var members = Archive.Members(bytes);
            return Workbook.Is(members)
                ? Workbook.Read(path, members, log, infinite ? WithLargest : cell => cell)
                : NumPyFile.Read(members);
        }

        RefuseOtherBinary(bytes, ending);
        string text = TextFile.Text(bytes);
        text = infinite ? WithLargest(text) : text;
        if (JsonText.IsObject(text))
        {
            return JsonFile.Read(path, text);
        }

        return OctaveText.TryRead(text)
            ?? (ending == ".m" ? MatlabScript.TryRead(text, note) : null)
            ?? Printout.TryRead(text, note)
            ?? TypedMatrix.TryRead(text)
            ?? (MatlabScript.AssignsMatrix(text) ? MatlabScript.TryRead(text, note) : null)
            ?? new([TableReader.OfText(text, note)]);
    }

    public static string WithLargest(string text) => Infinity().Replace(text, Largest);

    /// <summary>Undoes <see cref="WithLargest"/>, for a message.</summary>
    public static string WithInfinity(string text) => text.Replace(Largest, "inf");

    private static void RefuseOtherBinary(ReadOnlySpan<byte> bytes, string ending)
    {
        string? refusal = bytes switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "This is an old or an encrypted workbook. Save it as .xlsx, with no password.",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => $"This is an HDF5 file. {MatFile.SaveAdvice}",
            [0x1F, 0x8B, ..] => "This file is compressed with gzip. Unpack it first.",
            [0x80, >= 2 and <= 5, ..] =>
                $"This is a Python pickle, which can run code and is never opened. Use {NumPyFile.SaveCall}.",
            _ when bytes.StartsWith("Octave-1-"u8) => $"This is Octave's own binary format. {MatFile.SaveAdvice}",
            _ when bytes.StartsWith("MATLAB "u8) && bytes.IndexOf(" MAT-file"u8) == "MATLAB 5.0".Length =>
                MatFile.Damaged,
            _ when ending == ".mat" && bytes.IndexOf("\0\0"u8) is >= 0 and < 4 =>
                $"This seems to be a -v4 MAT-file. {MatFile.SaveAdvice}",
            _ => null,
        };
        Require.That(refusal is null, refusal ?? "");
    }

    [GeneratedRegex(@"(?<![\w.])(?:np\.|math\.)?(?:inf(?:inity)?|∞)(?![\w(])", RegexOptions.IgnoreCase)]
    private static partial Regex Infinity();
}
