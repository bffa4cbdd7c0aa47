using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace ExpLqr.Notebooks;

/// <summary>The one place where users' files become bytes and text, and where a refusal gets its file name.</summary>
internal static partial class TextFile
{
    public const int MaxBytes = 32 << 20;

    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>Hands a file's text to a parser.</summary>
    public static T Parse<T>(string path, ReadLog log, Func<string, T> parse) =>
        Naming(path, () => parse(Text(Bytes(path, log))));

    /// <summary>The text, with \n for every line end.</summary>
    public static string Text(byte[] bytes)
    {
        string text = Fence().Replace(Decode(bytes).ReplaceLineEndings("\n").Trim('\uFEFF', '\u001A'), "");
        Require.That(!string.IsNullOrWhiteSpace(text), "The file is empty.");
        return text;
    }

    public static void Write(string path, string text) => Naming(path, () =>
        {
            Require.That(!Directory.Exists(path), "This is a folder, but a file name is needed.");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(text));
            return path;
        });

    /// <summary>Runs a step, and starts the message of any refusal or file-system error with the path.</summary>
    public static T Naming<T>(string path, Func<T> step)
    {
        Require.That(
            !string.IsNullOrWhiteSpace(path) && !path.Contains('\0', StringComparison.Ordinal),
            "The path is empty or not valid."
        );
        try
        {
            return step();
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            string cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "There is no such file or folder."
                : error.Message;
            throw new InvalidInputException($"{path}: {cause}", error);
        }
    }

    /// <summary>A user's text as a message shows it: in quotes, short, and without control characters.</summary>
    public static string Quote(string text, char mark = '"')
    {
        const int MostShown = 40;
        text = FileFormats.WithInfinity(text);
        return $"{mark}{string.Concat(text.Take(MostShown).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > MostShown ? "..." : "")}{mark}";
    }

    public static byte[] Bytes(string path, ReadLog log)
    {
        Require.That(!Directory.Exists(path), "This is a folder, but a file is needed.");

        // Excel keeps an open file locked for writing, and a pipe does not know its length.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        log.Opened(path);
        long length = stream.CanSeek ? stream.Length : 0;
        using var bytes = new MemoryStream(length <= MaxBytes ? (int)length : 0);
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; bytes.Write(block, 0, count))
        {
            if (Math.Max(length, bytes.Length + count) > MaxBytes)
            {
                throw new InvalidInputException($"The file is larger than the limit of {MaxBytes >> 20} MB.");
            }
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding.GetString(bytes[encoding.Preamble.Length..]);
            }
        }

        // Numbers and keys are ASCII in every legacy code page, so taking the wrong one can only garble a label.
        return (
            bytes switch
            {
                [not 0, 0, ..] => Encoding.Unicode,
                [0, not 0, ..] => Encoding.BigEndianUnicode,
                _ when Utf8.IsValid(bytes) => Encoding.UTF8,
                _ => CodePagesEncodingProvider.Instance.GetEncoding(HidesBackslash(bytes) ? 932 : 1252)!,
            }
        ).GetString(bytes);
    }

    /// <summary>
    /// Shift JIS uses the byte of a backslash inside some characters, which any other decoding turns into a JSON
    /// escape.
    /// </summary>
    private static bool HidesBackslash(ReadOnlySpan<byte> bytes)
    {
        for (int i = 1; i < bytes.Length; i++)
        {
            if (bytes[i] == '\\' && bytes[i - 1] is >= 0x81 and <= 0x9F)
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"^```\w*$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
