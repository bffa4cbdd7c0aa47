using System.Text.Json.Serialization;

namespace ExpLqr;

/// <summary>Stores a matrix of finite numbers as a list of rows.</summary>
internal sealed class MatrixConverter : JsonConverter<Matrix<double>>
{
    public override Matrix<double> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double[][] rows = JsonSerializer.Deserialize<double[][]>(ref reader, options) ?? [];
        Require.That(
            rows.Length > 0 && rows.All(row => row is { Length: > 0 } && row.Length == rows[0].Length),
            Checkpoint.WrongSize
        );
        return Require.FiniteCopy(CreateMatrix.DenseOfRowArrays(rows), "A stored matrix");
    }

    public override void Write(Utf8JsonWriter writer, Matrix<double> value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value.ToRowArrays(), options);
}
