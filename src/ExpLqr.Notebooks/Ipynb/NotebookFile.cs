using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Notebooks;

/// <summary>An .ipynb file (nbformat 4). Whatever we do not understand in it is kept.</summary>
internal sealed class NotebookFile(JsonObject json)
{
    public const string Extension = ".ipynb";

    private static readonly JsonSerializerOptions AsJupyterWrites = new(JsonLayout.Readable) { IndentSize = 1 };

    public JsonObject Json => json;

    public IReadOnlyList<Cell> Cells => [.. CellList.Select(cell => new Cell(cell!.AsObject()))];

    public string? Title =>
        Cells
            .Where(cell => !cell.IsCode)
            .SelectMany(cell => cell.Source.Split('\n'))
            .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))
            ?.Trim();

    private JsonArray CellList => json["cells"]!.AsArray();

    public static bool HasExtension(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the file cannot be read as a notebook.</summary>
    public static NotebookFile? TryLoad(string path)
    {
        try
        {
            return Load(path);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="shownAs">What a refusal calls it, if not by its path.</param>
    public static NotebookFile Load(string path, string? shownAs = null)
    {
        shownAs ??= path;
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = 60 };
            var root = JsonNode.Parse(File.ReadAllText(path), documentOptions: strict);

            // Strings are decoded only when used. Writing them out finds a broken one now.
            root?.ToJsonString();
            return root is JsonObject json && json["cells"] is JsonArray cells && cells.All(cell => cell is JsonObject)
                ? new NotebookFile(json)
                : throw new InvalidInputException($"{shownAs} is not a notebook: it has no list of cells.");
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                $"{shownAs} is not a notebook: its JSON is broken at line {error.LineNumber + 1}.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException)
        {
            throw new InvalidInputException($"{shownAs} cannot be read: {error.Message}", error);
        }
    }

    public void InsertBefore(Cell place, Cell cell) => CellList.Insert(place.Number - 1, cell.Json);

    public void Remove(Cell cell) => CellList.Remove(cell.Json);

    public void ClearOutputs()
    {
        foreach (Cell cell in Cells.Where(cell => cell.IsCode))
        {
            cell.Reset(executionCount: null);
        }
    }

    /// <summary>The file's content, laid out as Jupyter saves it: sorted keys and an indent of one.</summary>
    public byte[] ToBytes() => Encoding.UTF8.GetBytes(Sorted(json)!.ToJsonString(AsJupyterWrites) + "\n");

    public void Save(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, ToBytes());
    }

    private static JsonNode? Sorted(JsonNode? node) =>
        node switch
        {
            JsonObject members => new JsonObject(
                members
                    .OrderBy(member => member.Key, StringComparer.Ordinal)
                    .Select(member => KeyValuePair.Create(member.Key, Sorted(member.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(Sorted)]),
            _ => node?.DeepClone(),
        };
}
