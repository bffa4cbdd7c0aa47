using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>The one place where users' files become bytes and text, and where a refusal gets its file name.</summary>
internal static partial class TextFile
{
    public const int MaxBytes = 32 << 20;

    /// <summary>What stands in the text for a byte that is not UTF-8, as those of a legacy code page are.</summary>
    public const string Undecoded = "\uFFFD";

    /// <summary>Hands a file's text to a parser.</summary>
    public static T Parse<T>(string path, ReadLog log, Func<string, T> parse) =>
        Naming(path, () => parse(Text(Bytes(path, log))));

    /// <summary>The text, with \n for every line end. It is UTF-8 unless a byte order mark says otherwise.</summary>
    public static string Text(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        string text = Fence().Replace(reader.ReadToEnd().ReplaceLineEndings("\n").Trim('\uFEFF', '\u001A'), "");
        Require.That(
            !text.Take(2).Contains('\0'),
            "This is binary data, or UTF-16 without a byte order mark. Save it as text in UTF-8."
        );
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
        Require.That(!string.IsNullOrWhiteSpace(path) && !path.Contains('\0'), "The path is empty or not valid.");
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

    /// <summary>Runs a library's parser, which may throw anything at damaged bytes.</summary>
    public static T Guarded<T>(string refusal, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw new InvalidInputException(refusal, error);
        }
    }

    /// <summary>A user's text as a message shows it: in quotes, short, and without control characters.</summary>
    public static string Quote(string text, char mark = '"')
    {
        const int MostShown = 40;
        text = FileFormats.WithInfinity(text);
        string shown = string.Concat(text.Take(MostShown).Select(c => char.IsControl(c) ? '?' : c));
        return mark + shown + (text.Length > MostShown ? "..." : "") + mark;
    }

    public static byte[] Bytes(string path, ReadLog log)
    {
        Require.That(!Directory.Exists(path), "This is a folder, but a file is needed.");

        // Excel keeps an open file locked for writing, and a pipe does not know its length.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        log.Opened(path);
        byte[] bytes = Start(stream, Math.Min(stream.CanSeek ? stream.Length : MaxBytes, MaxBytes) + 1);
        Require.That(bytes.Length <= MaxBytes, $"The file is larger than the limit of {MaxBytes >> 20} MB.");
        return bytes;
    }

    /// <summary>At most the given number of bytes from a stream, which is then closed.</summary>
    public static byte[] Start(Stream stream, long most)
    {
        using var reader = new BinaryReader(stream);
        return reader.ReadBytes((int)most);
    }

    // The lines around a block of code that was copied from Markdown.
    [GeneratedRegex(@"^```\w*$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
