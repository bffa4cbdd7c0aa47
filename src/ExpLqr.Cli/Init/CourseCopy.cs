namespace ExpLqr.Cli;

/// <summary>The files of a course that <c>explqr init</c> writes, other than its assemblies.</summary>
internal static class CourseCopy
{
    /// <summary>What a course has beside its notebooks, data and docs.</summary>
    public static string[] Frame { get; } =
    [
        KernelTool.ManifestFile,
        "global.json",
        ".gitattributes",
        ".gitignore",
        "LICENSE",
        "README.md",
        ".devcontainer/devcontainer.json",
        ".devcontainer/Dockerfile",
        ".devcontainer/setup.sh",
        ".vscode/extensions.json",
        ".vscode/settings.json",
    ];

    /// <exception cref="InvalidInputException">
    /// Some files cannot be made safe for students. The message names them all.
    /// </exception>
    public static List<(string Name, byte[] Content)> Files(
        CourseFolder source,
        bool student,
        IEnumerable<string>? names = null
    )
    {
        names ??= source
            .FilesIn("notebooks", "data", "docs", ".devcontainer", ".vscode")
            .UnionBy(Frame, Path.GetFullPath);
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
            return HandOut.Load(source, path, withSolutions: false, Console.Error.WriteLine).ToBytes();
        }

        string name = Path.GetFileName(path);
        Require.That(
            name is not (MarkSheet.FileName or MarkRecord.FileName),
            $"{Paths.Shown(path)} holds marks. Move its folder to out/."
        );

        // Such as an editor's backup of a notebook, or a script that one imports. The docs show one as an example.
        bool isDoc = Paths.IsInside(path, source.PathOf("docs")) && Path.GetExtension(path) == ".md";
        Require.That(
            isDoc || !CourseCells.HasHiddenCheck(File.ReadAllText(path)),
            $"{name} holds a hidden check, and only a notebook can hide one. Move it to out/."
        );
        return File.ReadAllBytes(path);
    }
}
