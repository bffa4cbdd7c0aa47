namespace ExpLqr.Cli;

/// <summary>The files of a course that <c>explqr init</c> writes, other than its assemblies.</summary>
internal static class CourseCopy
{
    private static readonly string SiteWorkflow = Path.Combine(".github", "workflows", "site.yml");

    /// <exception cref="InvalidInputException">
    /// Some files cannot be made safe for students. The message names them all.
    /// </exception>
    public static List<(string Name, byte[] Content)> Files(CourseFolder source, bool student)
    {
        string[] single =
        [
            CourseFolder.Manifest,
            "global.json",
            ".gitattributes",
            ".gitignore",
            "LICENSE",
            "README.md",
        ];
        var names = source
            .FilesIn("notebooks", "data", "docs", ".devcontainer", ".vscode")
            .Concat(single)
            .Concat(student ? [] : [SiteWorkflow]);
        var (files, refusals) = (new List<(string, byte[])>(), new List<string>());
        foreach (string name in names.Where(name => File.Exists(Path.Combine(source.Root, name))))
        {
            try
            {
                string path = Path.Combine(source.Root, name);
                files.Add((name, student ? ForStudent(source, path) : File.ReadAllBytes(path)));
            }
            catch (InvalidInputException refusal)
            {
                refusals.Add(refusal.Message);
            }
        }

        return refusals.Count == 0
            ? files
            : throw new InvalidInputException($"Nothing was written.\n{string.Join('\n', refusals)}");
    }

    /// <summary>
    /// Writes the files that are missing. Returns their count, and the names of those that are there with other
    /// content.
    /// </summary>
    public static (int Written, List<string> Kept) Write(
        IEnumerable<(string Name, byte[] Content)> files,
        CourseFolder target
    )
    {
        var (written, kept) = (0, new List<string>());
        foreach (var (name, content) in files)
        {
            string path = Path.Combine(target.Root, name);
            if (!Path.Exists(path))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                AtomicFile.Write(path, content);
                written++;
            }
            else if (!File.Exists(path) || !content.AsSpan().SequenceEqual(File.ReadAllBytes(path)))
            {
                kept.Add(name);
            }
        }

        return (written, kept);
    }

    private static byte[] ForStudent(CourseFolder source, string path)
    {
        if (NotebookFile.HasExtension(path))
        {
            return HandOut.Load(source, path, withSolutions: false).ToBytes();
        }

        // Such as an editor's backup of a notebook, or a script that one imports.
        return Paths.IsInside(path, source.Notebooks) && CourseCells.HasHiddenCheck(File.ReadAllText(path))
            ? throw new InvalidInputException(
                $"{Path.GetFileName(path)} holds a hidden check, and only a notebook can hide one. Move it out of notebooks/."
            )
            : File.ReadAllBytes(path);
    }
}
