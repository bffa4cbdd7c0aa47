using System.Text;

namespace ExpLqr.Notebooks;

/// <summary>Writes the files of figures into one folder. It replaces them, but no LaTeX that was edited.</summary>
internal sealed class FigureWriter
{
    private readonly string _root;

    /// <summary>Makes the folder.</summary>
    public FigureWriter(string root)
    {
        try
        {
            _root = Directory.CreateDirectory(root).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"'{root}' cannot be the folder to write to: {error.Message}", error);
        }
    }

    /// <summary>The names of the files written so far.</summary>
    public SortedSet<string> Written { get; } = new(StringComparer.Ordinal);

    /// <summary>The writer for the folder of a file that a user named.</summary>
    public static FigureWriter Beside(string path)
    {
        Require.That(!string.IsNullOrWhiteSpace(Path.GetFileName(path)), $"\"{path}\" names no file to save in.");
        return new(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public string At(string name) => Path.Combine(_root, name);

    /// <summary>Refuses files that cannot be replaced, such as a CSV that is open in Excel, before any is.</summary>
    public void RequireWritable(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            AtomicFile.RequireWritable(At(name));
        }
    }

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// An edited file stays. Its labels may no longer fit the new data, so a source that differs from its original goes
    /// beside it.
    /// </summary>
    /// <returns>A sentence that says so, or null if the file was simply written.</returns>
    public string? WriteTex(string name, string source)
    {
        string fresh = $"{name}.new";
        if (Edited(name) is not { } edited)
        {
            Write(name, TexStamp.Stamped(source));
            return null;
        }

        string message = $"Kept {name}, which was edited.";
        if (TexStamp.BeganAs(edited, source))
        {
            return message;
        }

        message += " Its labels, ranges and columns may not fit the new data";
        if (Edited(fresh) is not null)
        {
            return $"{message}.";
        }

        Write(fresh, TexStamp.Stamped(source));
        return $"{message}: compare it with {fresh}.";
    }

    public void Write(string name, byte[] content)
    {
        AtomicFile.Write(At(name), content);
        Written.Add(name);
    }

    /// <summary>The text of a LaTeX file that is there and is not as it was written; otherwise null.</summary>
    private string? Edited(string name) =>
        File.Exists(At(name)) && File.ReadAllText(At(name)) is var text && !TexStamp.IsUnedited(text) ? text : null;
}
