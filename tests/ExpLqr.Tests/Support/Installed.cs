namespace ExpLqr.Tests;

/// <summary>Finds the programs that some tests need besides .NET.</summary>
internal static class Installed
{
    // A distribution's packages go to its own Python, which need not be the first on the PATH.
    private static readonly Lazy<string> ScientificPython = new(() => PythonThatRuns("import numpy, pandas, scipy"));

    private static readonly Lazy<string> JupyterPython = new(() =>
        PythonThatRuns("import nbconvert, notebook.notebookapp")
    );

    public static bool InCi =>
        string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path of a program that the test has declared with <see cref="NeedsFactAttribute"/>.</summary>
    public static string Get(string name) => Find(name) ?? throw new FileNotFoundException($"CI must install {name}.");

    /// <summary>
    /// "python" is any Python 3; "numpy" is one with NumPy, SciPy and pandas; "jupyter" is one with nbconvert and
    /// Jupyter Notebook 6, whose page the tests know how to drive. "curve-python" is a script on the PATH that starts a
    /// Python with jupyter_client 8.10. "root" is no program, but the right to act as another account on Linux.
    /// </summary>
    public static string Find(string name) =>
        name switch
        {
            "browser" => Browser.Find(),
            "python" => Pythons().FirstOrDefault(),
            "numpy" => ScientificPython.Value,
            "jupyter" => JupyterPython.Value,
            "root" => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? name : null,
            _ => OnPath(name).FirstOrDefault(),
        };

    public static string ReasonToSkip(string[] programs) =>
        !InCi && programs.FirstOrDefault(name => Find(name) is null) is { } missing
            ? $"Needs {missing}, which was not found."
            : null;

    private static string PythonThatRuns(string code) =>
        Pythons()
            .FirstOrDefault(python => Task.Run(() => Tool.Run(Tool.Program(python, "-c", code))).Result.ExitCode == 0);

    // Windows keeps a python.exe in WindowsApps that only opens the Store.
    private static IEnumerable<string> Pythons() =>
        OnPath(OperatingSystem.IsWindows() ? "python" : "python3")
            .Where(path => !path.Contains("WindowsApps", StringComparison.Ordinal));

    private static IEnumerable<string> OnPath(params string[] names) =>
        (
            from name in names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
                Path.PathSeparator,
                StringSplitOptions.RemoveEmptyEntries
            )
            select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)
        ).Where(File.Exists);
}
