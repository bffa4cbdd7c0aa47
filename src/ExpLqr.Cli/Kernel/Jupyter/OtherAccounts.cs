using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>Cuts the connections that this machine's other accounts have made. Only Linux says who made one.</summary>
internal static class OtherAccounts
{
    private const string Root = "0";

    private static readonly string[] Tables = ["/proc/net/tcp", "/proc/net/tcp6"];

    private static string Rows => string.Concat(Tables.Where(File.Exists).Select(File.ReadAllText));

    /// <summary>Cuts those to a port on which this process listens. Root may stay, since it can read the key.</summary>
    public static void Drop(int port)
    {
        // Other systems have no table, and that of WSL 1 lacks even the port that listens.
        if (!Rows.Contains(':'))
        {
            return;
        }

        // NetMQ has no filter for what it accepts, so its connections are found among the process's open files.
        foreach (string file in Directory.GetFileSystemEntries("/proc/self/fd"))
        {
            try
            {
                using var handle = new SafeSocketHandle(nint.Parse(Path.GetFileName(file), null), ownsHandle: false);
                using var socket = new Socket(handle);
                if (
                    socket is { LocalEndPoint: IPEndPoint own, RemoteEndPoint: IPEndPoint peer }
                    && own.Port == port
                    && !IsWelcome(peer, own)
                )
                {
                    socket.Shutdown(SocketShutdown.Both);
                }
            }
            catch (SocketException)
            {
                // The file is no socket, or is no longer connected.
            }
        }
    }

    /// <summary>
    /// The table can skip a row while it changes. So a peer on this machine must be found in it, and an editor that is
    /// not simply connects again.
    /// </summary>
    private static bool IsWelcome(IPEndPoint peer, IPEndPoint own)
    {
        // A row has the two ends, four fields of state, and the owner.
        Match row = Regex.Match(Rows, $@"{Hex(peer)} \w*{Hex(own)}( \S+){{4}} +(?<owner>\d+)");
        string owner = row.Groups["owner"].Value;
        return row.Success ? owner == Root || owner == $"{OwnId()}" : !IsOnThisMachine(peer.Address);
    }

    private static bool IsOnThisMachine(IPAddress address) =>
        IPAddress.IsLoopback(address)
        || NetworkInterface
            .GetAllNetworkInterfaces()
            .Any(card => card.GetIPProperties().UnicastAddresses.Any(own => own.Address.Equals(address)));

    /// <summary>
    /// The table gives an address as words of 32 bits in the processor's byte order. An IPv6 socket that reaches our
    /// IPv4 port is in the second table, with the IPv4 address as its last word.
    /// </summary>
    private static string Hex(IPEndPoint end) =>
        $"{BitConverter.ToUInt32(end.Address.GetAddressBytes()):X8}:{end.Port:X4}";

    [DllImport("libc", EntryPoint = "geteuid")]
    private static extern uint OwnId();
}
