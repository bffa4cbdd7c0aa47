namespace ExpLqr.Cli;

/// <summary>The files of a course that <c>explqr init</c> writes, other than its assemblies.</summary>
internal static class CourseCopy
{
    /// <exception cref="InvalidInputException">
    /// Some files cannot be made safe for students. The message names them all.
    /// </exception>
    public static List<(string Name, byte[] Content)> Files(CourseFolder source, bool student)
    {
        string[] names =
        [
            .. source.FilesIn("notebooks", "data", "docs", ".devcontainer", ".vscode"),
            KernelTool.ManifestFile,
            "global.json",
            ".gitattributes",
            ".gitignore",
            "LICENSE",
            "README.md",
        ];
        List<(string, byte[])> files = [];
        List<string> refusals = [];
        foreach (string name in names)
        {
            string path = source.PathOf(name);
            try
            {
                if (File.Exists(path))
                {
                    files.Add((name, student ? ForStudent(source, path) : File.ReadAllBytes(path)));
                }
            }
            catch (InvalidInputException refusal)
            {
                refusals.Add(refusal.Message);
            }
        }

        Require.That(refusals.Count == 0, $"Nothing was written.\n{string.Join('\n', refusals)}");
        return files;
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
            string path = target.PathOf(name);
            if (!Path.Exists(path))
            {
                AtomicFile.Write(Paths.CreateFolderOf(path), content);
                written++;
            }
            else if (Directory.Exists(path) || SharedFile.Differs(path, content))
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
                $"{Path.GetFileName(path)} holds a hidden check, and only a notebook can hide one. "
                    + "Move it out of notebooks/."
            )
            : File.ReadAllBytes(path);
    }
}
