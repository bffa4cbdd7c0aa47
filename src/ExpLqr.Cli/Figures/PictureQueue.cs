using System.Threading.Channels;
using PuppeteerSharp;

namespace ExpLqr.Cli;

/// <summary>
/// Draws PDF, SVG and PNG in the background, as the figures come. The browser needs seconds to start and uses one core,
/// so it works while the runs do. It writes no file.
/// </summary>
internal sealed class PictureQueue : IAsyncDisposable
{
    private readonly Channel<StudyFigure> _figures = Channel.CreateUnbounded<StudyFigure>();
    private readonly CancellationTokenSource _stop;

    private readonly Task<string?> _drawing;

    public PictureQueue(Theme theme, CancellationToken cancellationToken)
    {
        // The runs hold a thread of the pool on every core, and the browser's replies need some too.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(workers + 2, ports);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        _drawing = Task.Run(() => DrawAsync(theme, _stop.Token), CancellationToken.None);
    }

    /// <summary>
    /// The content of each file that is drawn, by its name. It is whole after <see cref="FinishAsync"/>.
    /// </summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    public StudyFigure Add(StudyFigure figure)
    {
        _figures.Writer.TryWrite(figure);
        return figure;
    }

    /// <summary>
    /// Waits for all the figures that were added. It gives what stood in the way of drawing, or null.
    /// </summary>
    public Task<string?> FinishAsync()
    {
        _figures.Writer.Complete();
        return _drawing;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await ((Task)_drawing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task<string?> DrawAsync(Theme theme, CancellationToken stop)
    {
        try
        {
            // Ctrl+C at a terminal ends the browser too, whose answer may then never come.
            await using ChartRenderer renderer = await ChartRenderer.StartAsync().WaitAsync(stop);
            await foreach (StudyFigure figure in _figures.Reader.ReadAllAsync(stop))
            {
                string svg = figure.Diagram?.Svg
                    ?? await renderer
                        .SvgAsync(figure.Chart!.ToFigure(theme).ToJson(theme), theme.Width)
                        .WaitAsync(stop);
                foreach (string format in FigureFiles.PictureFormats)
                {
                    Files[$"{figure.Name}.{format}"] = await renderer
                        .PrintAsync(svg, theme.Width, format)
                        .WaitAsync(stop);
                }
            }

            return null;
        }
        catch (Exception error) when (error is PuppeteerException or BrowserException)
        {
            stop.ThrowIfCancellationRequested();
            return error.Message;
        }
    }
}
