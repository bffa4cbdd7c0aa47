namespace ExpLqr;

/// <summary>Writes a file so that a crash leaves its old content or its new, never a part of either.</summary>
internal static class AtomicFile
{
    /// <summary>Windows cannot replace a file while a virus scanner or a backup has it open.</summary>
    private static readonly int RenameAttempts = OperatingSystem.IsWindows() ? 20 : 1;

    /// <summary>
    /// Writes beside the file, flushes to the disk, then renames. A file that is replaced keeps its permissions.
    /// </summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        RequirePlace(path);
        string target = Target(path);
        bool existed = File.Exists(target);
        var stream = new FileStream(Partial(target), FileMode.Create, FileAccess.Write, FileShare.None);
        try
        {
            using (stream)
            {
                if (existed && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            ReplacePatiently(target);
        }
        catch (Exception error)
        {
            // Windows can fail after it has taken the old file away, and then the new one is all that is left.
            bool isOnlyCopy = existed && !File.Exists(target);
            if (!isOnlyCopy)
            {
                File.Delete(Partial(target));
            }

            // This is how .NET reports a file that is larger than a quota or its file system allows.
            if (error is ArgumentOutOfRangeException)
            {
                throw new IOException($"{path}: there is no room for a file of this size.", error);
            }

            throw;
        }
    }

    /// <summary>
    /// Finishes a write that was cut off. Windows replaces a file in two steps, so a kill can leave the new content
    /// under the name FILE.partial and no FILE. True if that had happened, and the file is now in its place.
    /// </summary>
    /// <param name="path">The file that may be missing.</param>
    /// <param name="isWhole">Says whether the file at the path that it is given was written to its end.</param>
    public static bool Recover(string path, Func<string, bool> isWhole)
    {
        string target = Target(path);
        if (File.Exists(target) || !File.Exists(Partial(target)) || !isWhole(Partial(target)))
        {
            return false;
        }

        File.Move(Partial(target), target);
        return true;
    }

    /// <summary>The full path of the file that a write replaces: a link's target, not the link.</summary>
    public static string Target(string path) =>
        new FileInfo(path).LinkTarget is null ? Path.GetFullPath(path) : RealPath.Of(path);

    /// <summary>Refuses a path that cannot name a file in an existing folder.</summary>
    public static void RequirePlace(string path)
    {
        Require.That(!string.IsNullOrWhiteSpace(path), "The name of the file to write is empty.");
        Require.That(!Directory.Exists(path), $"{path}: this is a folder. Name a file.");
        Require.That(
            Directory.Exists(Path.GetDirectoryName(Target(path))),
            $"{path}: cannot write there, since its folder does not exist."
        );
    }

    /// <summary>Refuses a path at which <see cref="Write"/> would fail, and leaves the file as it is.</summary>
    public static void RequireWritable(string path)
    {
        RequirePlace(path);
        try
        {
            string partial = Partial(Target(path));
            FileOptions leaveAsFound = File.Exists(partial) ? FileOptions.None : FileOptions.DeleteOnClose;
            File.OpenHandle(partial, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, leaveAsFound).Dispose();
            if (File.Exists(path))
            {
                File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{path}: cannot write there. {error.Message}", error);
        }
    }

    private static void ReplacePatiently(string target)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                Replace(target);
                return;
            }
            catch (Exception error)
                when (error is IOException or UnauthorizedAccessException && attempt < RenameAttempts)
            {
                Thread.Sleep(50);
            }
        }
    }

    private static void Replace(string target)
    {
        if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Unlike a move, this keeps the file's access list.
            File.Replace(Partial(target), target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(Partial(target), target, overwrite: true);
        }
    }

    private static string Partial(string target) => target + ".partial";
}
