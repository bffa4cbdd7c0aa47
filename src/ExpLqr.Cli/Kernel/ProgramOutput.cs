using System.Text;

namespace ExpLqr.Cli;

/// <summary>
/// The kernel's standard error. It carries all that a cell's programs print, and the runtime's last words in a crash.
/// </summary>
internal sealed class ProgramOutput
{
    /// <summary>The agent prints this when told to. Unicode sets it aside, so no text holds it.</summary>
    public const string Mark = "\uFDD0";

    private const int BufferBytes = 4096;
    private const int MostLinesOfOpening = 5;

    private volatile Action<string>? show;
    private volatile TaskCompletionSource? marked;
    private volatile string opening = "";

    /// <summary>The first lines since <see cref="ShowUntilMark"/>, or since the kernel's start.</summary>
    public string Opening => string.Join('\n', opening.Split('\n').Take(MostLinesOfOpening));

    /// <summary>Hands text on from now on. The task ends once all that precedes the next mark has been.</summary>
    public Task ShowUntilMark(Action<string> show)
    {
        opening = "";
        this.show = show;
        marked = new(TaskCreationOptions.RunContinuationsAsynchronously);
        return marked.Task;
    }

    /// <summary>A StreamReader would hold text back while it waits for more.</summary>
    public async Task ReadAsync(Stream pipe)
    {
        Decoder decoder = Encoding.UTF8.GetDecoder();
        byte[] bytes = new byte[BufferBytes];
        char[] characters = new char[Encoding.UTF8.GetMaxCharCount(BufferBytes)];
        while (await pipe.ReadAsync(bytes) is > 0 and int count)
        {
            string text = new(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0));
            string printed = text.Replace(Mark, "");
            opening += opening.Length < BufferBytes ? printed : "";
            show?.Invoke(printed);
            if (printed != text)
            {
                show = null;
                marked?.TrySetResult();
            }
        }
    }
}
