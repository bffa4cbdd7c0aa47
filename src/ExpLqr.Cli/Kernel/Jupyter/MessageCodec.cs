using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// Jupyter's wire format: identities, a delimiter, a signature, and the four JSON frames that it signs. One thread at a
/// time.
/// </summary>
internal sealed class MessageCodec(Connection connection)
{
    public const string ProtocolVersion = "5.3";

    private const int SignedFrames = 4;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();

    private readonly byte[] key = Encoding.UTF8.GetBytes(connection.Key);

    // The scheme is "hmac-" and the name of a hash function.
    private readonly HashAlgorithmName hash = new(connection.SignatureScheme.Split('-')[^1].ToUpperInvariant());
    private readonly Guid session = Guid.NewGuid();
    private readonly HashSet<string> signaturesSeen = [];

    /// <summary>By the specification, an editor turns signing off with an empty key.</summary>
    private bool IsSigning => key.Length > 0;

    /// <summary>
    /// Null for a message that is malformed, is not signed with the key, or has been received before.
    /// </summary>
    public JupyterMessage? Read(JupyterChannel channel, List<byte[]> frames)
    {
        int delimiter = frames.FindIndex(frame => frame.SequenceEqual(Delimiter));
        int first = delimiter + 2;
        if (delimiter < 0 || frames.Count < first + SignedFrames)
        {
            return null;
        }

        List<byte[]> signed = frames.GetRange(first, SignedFrames);
        if (IsSigning && !IsAuthenticAndNew(frames[delimiter + 1], signed))
        {
            return null;
        }

        try
        {
            return
                signed.Select(frame => JsonNode.Parse(frame)).ToArray()
                    is [JsonObject header, _, JsonObject metadata, JsonObject content]
                ? new(channel, frames[..delimiter], header, metadata, content)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public List<byte[]> Write(IEnumerable<byte[]> identities, string type, JupyterMessage parent, object content)
    {
        var header = new
        {
            msg_id = Guid.NewGuid(),
            session,
            username = "kernel",
            date = $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.ffffff}Z",
            msg_type = type,
            version = ProtocolVersion,
        };
        List<object> parts = [header, parent.Header, new { }, content];
        var signed = parts.ConvertAll(part => JsonSerializer.SerializeToUtf8Bytes(part, JsonLayout.Compact));
        return [.. identities, Delimiter, IsSigning ? Sign(signed) : [], .. signed];
    }

    private bool IsAuthenticAndNew(byte[] signature, List<byte[]> signed) =>
        CryptographicOperations.FixedTimeEquals(signature, Sign(signed))
        && signaturesSeen.Add(Encoding.ASCII.GetString(signature));

    private byte[] Sign(List<byte[]> frames)
    {
        using var hmac = IncrementalHash.CreateHMAC(hash, key);
        frames.ForEach(hmac.AppendData);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }
}
