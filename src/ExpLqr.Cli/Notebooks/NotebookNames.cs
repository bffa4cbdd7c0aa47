namespace ExpLqr.Cli;

/// <summary>Turns the names on the command line into files.</summary>
internal sealed class NotebookNames(CourseFolder course, string outFolder, HandInReader reader, bool inPlace = false)
{
    /// <summary>
    /// No name means the whole course. A name is a file, a zip, a folder, or the start of a course notebook's name.
    /// Each file is labelled by its path below the deepest folder that holds all that was named, which keeps
    /// alice/03.ipynb from bob/03.ipynb.
    /// </summary>
    public IReadOnlyList<HandIn> Resolve(string[] names)
    {
        string[] paths =
        [
            .. (names.Length == 0 ? InCourse("") : names.SelectMany(PathsOf)).Select(RealPath.Of).Distinct(),
        ];
        var found = paths.ToDictionary(
            path => path,
            path => Directory.Exists(path) ? InFolder(path) : reader.Read(path)
        );
        string[] tops =
        [
            .. paths.Select(path =>
                found[path].Exists(file => file.Source == path) ? Path.GetDirectoryName(path)! : path
            ),
        ];
        string? shared = Paths.Upward(tops[0]).FirstOrDefault(folder => tops.All(top => Paths.IsInside(top, folder)));
        return
        [
            .. WithoutCourseFiles([.. found.Values.SelectMany(files => files).DistinctBy(file => file.Source)])
                .Select(file =>
                    file with
                    {
                        // Files on two of Windows's drives share no folder.
                        Label = shared is null
                            ? file.Source.Replace(":", "").Replace('\\', '/').TrimStart('/')
                            : Path.GetRelativePath(shared, file.Source).Replace(Path.DirectorySeparatorChar, '/'),
                        IsOwn = IsOwn(file),
                    }
                ),
        ];
    }

    /// <summary>This goes by a file's place alone, since a hand-in can hold anything.</summary>
    private bool IsOwn(HandIn file)
    {
        string? folder = Path.GetDirectoryName(file.Source);
        return File.Exists(file.Source) && (inPlace || folder == course.Notebooks || folder == course.PathOf("docs"));
    }

    private string[] PathsOf(string name)
    {
        if (Path.Exists(name))
        {
            return [name];
        }

        bool isPath =
            Path.GetFileName(name) != name || (NotebookFile.HasExtension(name) && course == CourseFolder.Packaged);
        Require.That(name.Length > 0 && !isPath, $"There is no file or folder \"{name}\".");
        return InCourse(name);
    }

    private List<HandIn> InFolder(string folder)
    {
        // Executed copies from an earlier run are not more work to mark.
        bool holdsOut = !Paths.IsInside(folder, outFolder);
        return
        [
            .. Paths
                .FilesUnder(folder)
                .Where(file => !HandInReader.IsClutter(file))
                .Select(file => Path.Combine(folder, file))
                .Where(file => !(holdsOut && Paths.IsInside(file, outFolder)))
                .SelectMany(reader.Read),
        ];
    }

    /// <summary>
    /// A learner may hand in their whole copy of the course. Its library, data and pages then share one row.
    /// </summary>
    private IEnumerable<HandIn> WithoutCourseFiles(List<HandIn> files)
    {
        string script = Path.DirectorySeparatorChar + Path.Combine("notebooks", CourseFolder.SetupScript);
        foreach (HandIn setUp in files.Where(file => file.Source.EndsWith(script, StringComparison.Ordinal)).ToList())
        {
            string copy = setUp.Source[..^script.Length];
            files.RemoveAll(file =>
                file.Obstacle?.Run == RunStatus.NotMarked
                && Paths.IsInside(file.Source, copy)
                && File.Exists(course.PathOf(Path.GetRelativePath(copy, file.Source)))
            );
            files.Add(
                setUp with
                {
                    Obstacle = new(RunStatus.NotMarked, "Marking uses your own course, and not this copy."),
                }
            );
        }

        return files.Where(file =>
            file.Obstacle?.Run != RunStatus.NotMarked || !(IsOwn(file) || Paths.IsInside(file.Source, course.Notebooks))
        );
    }

    private string[] InCourse(string prefix)
    {
        var all = course.RequireUnpacked().NotebookFiles;
        string[] files =
        [
            .. all.Where(file => Path.GetFileName(file).StartsWith(prefix, StringComparison.OrdinalIgnoreCase)),
        ];
        string known = string.Join(", ", all.Select(Path.GetFileNameWithoutExtension).DefaultIfEmpty("none"));
        Require.That(files.Length > 0, $"No notebook is named \"{prefix}\". The course has: {known}.");
        return files;
    }
}
