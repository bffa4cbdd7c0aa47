using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// The file in which an editor tells its kernel where to listen, and which keys sign and encrypt the messages.
/// </summary>
internal sealed record Connection(
    string Transport,
    string Ip,
    int ShellPort,
    int ControlPort,
    int StdinPort,
    int IopubPort,
    int HbPort,
    string Key,
    string SignatureScheme,
    string? CurveSecretkey = null
)
{
    private static readonly JsonSerializerOptions Naming = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
    };

    public static Connection Load(string path)
    {
        try
        {
            Connection connection = JsonSerializer.Deserialize<Connection>(File.ReadAllBytes(path), Naming)
                ?? throw new JsonException("It is empty.");

            // NetMQ's ipc transport is not a Unix socket, so no editor could reach it.
            Require.That(
                connection.Transport == "tcp",
                $"{path}: this kernel has only the tcp transport, not {connection.Transport}."
            );
            return connection;
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{path}: this is not a Jupyter connection file. {error.Message}", error);
        }
    }
}
