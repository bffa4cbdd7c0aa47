using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ExpLqr.Cli;

/// <summary>
/// The program that started this one. An editor that crashes or is killed asks its kernel for no shutdown.
/// </summary>
internal static class ParentProcess
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    public static Task EndedAsync() => OperatingSystem.IsWindows() ? EndedOnWindowsAsync() : EndedOnUnixAsync();

    /// <summary>An orphan is given another parent.</summary>
    private static async Task EndedOnUnixAsync()
    {
        int parent = UnixParentId();
        while (UnixParentId() == parent)
        {
            await Task.Delay(PollInterval);
        }
    }

    private static async Task EndedOnWindowsAsync()
    {
        // PROCESS_BASIC_INFORMATION has six fields of a pointer's size, and the last is the parent's id.
        var information = new nint[6];
        using var self = Process.GetCurrentProcess();
        try
        {
            Marshal.ThrowExceptionForHR(
                NtQueryInformationProcess(self.Handle, 0, information, information.Length * nint.Size, out _)
            );
            using var parent = Process.GetProcessById((int)information[^1]);
            await parent.WaitForExitAsync();
        }
        catch (SystemException)
        {
            // A hub may start the kernel through a launcher that has gone, or from an account that we may not watch.
            await Task.Delay(Timeout.Infinite);
        }
    }

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int UnixParentId();

    [DllImport("ntdll")]
    private static extern int NtQueryInformationProcess(
        nint process,
        int informationClass,
        [Out] nint[] information,
        int size,
        out int written
    );
}
