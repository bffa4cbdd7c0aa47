using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Keeps the programs that a cell starts off the pipes that carry the kernel's commands and events. The kernel has
/// opened those already, and goes on using them.
/// </summary>
internal static class StandardStreams
{
    private const int UnixInput = 0;
    private const int UnixOutput = 1;
    private const int UnixError = 2;
    private const int WindowsInput = -10;
    private const int WindowsOutput = -11;
    private const int WindowsError = -12;
    private const int InheritFlag = 1;

    private static readonly SafeFileHandle EmptyInput = File.OpenHandle(
        OperatingSystem.IsWindows() ? "NUL" : "/dev/null",
        share: FileShare.ReadWrite | FileShare.Inheritable
    );

    /// <summary>From now on a program inherits an empty input, and prints to the kernel's standard error.</summary>
    public static void Divert()
    {
        nint empty = EmptyInput.DangerousGetHandle();
        if (OperatingSystem.IsWindows())
        {
            Replace(WindowsInput, empty);
            Replace(WindowsOutput, GetStdHandle(WindowsError));
        }
        else
        {
            Duplicate((int)empty, UnixInput);
            Duplicate(UnixError, UnixOutput);
        }

        static void Replace(int stream, nint handle)
        {
            SetHandleInformation(GetStdHandle(stream), InheritFlag, 0);
            SetStdHandle(stream, handle);
        }
    }

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern void Duplicate(int source, int target);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern void SetStdHandle(int stream, nint handle);

    [DllImport("kernel32")]
    private static extern void SetHandleInformation(nint handle, int mask, int flags);
}
