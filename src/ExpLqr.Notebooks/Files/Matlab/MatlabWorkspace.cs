using static ExpLqr.Notebooks.MatlabForm;

namespace ExpLqr.Notebooks;

/// <summary>
/// A script's variables, and which of them each piece of it is known to leave alone. The others fall in doubt.
/// </summary>
internal sealed class MatlabWorkspace
{
    /// <summary>
    /// Functions that draw, print or analyse, and change no variable. Any other name that stands as a statement may be
    /// a script, or may work as load does.
    /// </summary>
    private static readonly HashSet<string> Harmless =
    [
        .. """
            plot plot3 plotyy semilogx semilogy loglog stairs stem stem3 bar barh area fill patch line rectangle scatter
            scatter3 quiver quiver3 contour contourf surf mesh hist histogram errorbar polar polarplot imagesc spy text
            annotation figure axes subplot tiledlayout nexttile title subtitle sgtitle suptitle xlabel ylabel zlabel legend
            xlim ylim zlim xticks yticks xticklabels yticklabels xline yline yyaxis axis grid box hold view colorbar colormap
            shading linkaxes daspect pbaspect fontsize set get gca gcf groot cla clf close shg drawnow print saveas savefig
            exportgraphics disp display fprintf printf puts sprintf num2str warning error assert clc home format more echo
            diary pause beep tic toc who whos pwd cd addpath rmpath mkdir pkg save csvwrite dlmwrite writematrix fclose fflush
            rng ans eig svd rank det cond norm trace real imag max min sum mean all any isempty linspace true false
            ss tf zpk ssdata c2d ctrb obsv pole zero tzero damp dcgain isstable minreal feedback place acker step stepinfo
            impulse initial lsim dlsim dstep bode bodemag nyquist nichols sigma margin rlocus pzmap sgrid zgrid
            lqr dlqr lqrd
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly Dictionary<string, MatlabValue> _values = [];

    /// <summary>The file's own functions, and the parameters of the one that is followed.</summary>
    private readonly HashSet<string> _ownNames;

    /// <summary>
    /// The variables that a function can reach. Null stands for all, in a file that has eval or its kin.
    /// </summary>
    private readonly HashSet<string>? _shared;

    /// <summary>
    /// The last statement that may have changed any variable, and the last that may have changed a shared one.
    /// </summary>
    private MatlabValue _anyChange = new(0, null),
        _sharedChange = new(0, null);

    /// <param name="file">The whole file.</param>
    /// <param name="main">The function that is followed, in a function file.</param>
    public MatlabWorkspace(MatlabNode file, MatlabNode? main)
    {
        MatlabNode[] all = [.. file.All()];
        _ownNames =
        [
            .. all.Where(node => node.Form == Function).Select(function => function.Text),
            .. main?.Parts[0]
                .All()
                .Where(node => node.Form == Call)
                .SelectMany(call => call.Parts)
                .SelectMany(part => part.Targets)
                ?? [],
        ];

        // A function inside another shares the variables of that one.
        var inner = main?.All().Skip(1).Where(node => node.Form == Function).SelectMany(function => function.All())
            ?? [];
        var sharing = all.Where(node => node.Text == "global").Concat(inner).Where(node => node.Form == Assignment);
        bool evaluates = all.Any(node =>
            node is { Form: Name, Text: "eval" or "evalc" or "evalin" or "feval" or "assignin" }
        );
        _shared = evaluates ? null : [.. sharing.SelectMany(node => node.Parts[0].Targets)];
    }

    /// <summary>The number of changes so far.</summary>
    public int Order { get; private set; }

    public IEnumerable<string> Names => _values.Keys;

    public MatlabValue this[string name]
    {
        get
        {
            MatlabValue[] changes = [_values.GetValueOrDefault(name, _anyChange), _anyChange];
            return (_shared?.Contains(name) == false ? changes : [.. changes, _sharedChange]).MaxBy(change =>
                change.Order
            )!;
        }
        set => _values[name] = value with { Order = ++Order };
    }

    /// <summary>Whether a name means what it does in MATLAB, and nothing of the script's own.</summary>
    public bool IsBuiltIn(string name) => !_values.ContainsKey(name) && !_ownNames.Contains(name);

    /// <summary>The content of a variable; null if the name is none.</summary>
    public object? Lookup(string name)
    {
        Require.That(
            _values.ContainsKey(name) || IsBuiltIn(name),
            $"{TextFile.Quote(name)} is one of the file's own functions or parameters."
        );
        return IsBuiltIn(name) ? null : this[name].Known(name);
    }

    /// <summary>
    /// The matrix in which an entry is to be set. That makes a new one, unless a line above may have.
    /// </summary>
    public object Existing(string name) =>
        Lookup(name) ?? (this[name].Order > 0 ? this[name].Known(name) : MatlabBlocks.Scalar(0));

    public void Clear(IEnumerable<string> names) => names.ToList().ForEach(name => _values.Remove(name));

    /// <summary>
    /// Puts in doubt whatever a piece of the script may change. A definition by itself changes nothing.
    /// </summary>
    public void Doubt(MatlabNode piece, string whyAssigned)
    {
        foreach (MatlabNode node in piece.All(notInside: Function))
        {
            if (node.Form == Assignment)
            {
                node.Parts[0].Targets.ToList().ForEach(name => this[name] = new(node.Line, null, whyAssigned));
            }
            else if (
                node is { Form: Statement, Parts: [{ Head: { } name } first, ..] }
                && !IsOnlyShownOrCalled(name, first)
            )
            {
                _anyChange = Change(node, $"{TextFile.Quote(name)} may change any variable.");
            }
            else if (node is { Form: Name or Call, Head: { } head } && MayRunCode(head, node))
            {
                _sharedChange = Change(
                    node,
                    $"{TextFile.Quote(head)} may change it, through global, eval or a nested function."
                );
            }
        }
    }

    private MatlabValue Change(MatlabNode node, string why) => new(node.Line, null, why) { Order = ++Order };

    private bool IsHarmless(string name) => IsBuiltIn(name) && (Harmless.Contains(name) || MatlabFunctions.Has(name));

    /// <summary>
    /// Whether a statement is known to be no script. A variable with empty parentheses may be a handle to one.
    /// </summary>
    private bool IsOnlyShownOrCalled(string name, MatlabNode statement) =>
        _values.ContainsKey(name)
            ? statement is not { Form: Call, Parts: [_] }
            : IsHarmless(name) || _ownNames.Contains(name);

    /// <summary>A variable that is in doubt may be a function handle.</summary>
    private bool MayRunCode(string name, MatlabNode use) =>
        _values.ContainsKey(name) ? use.Form == Call && this[name].Content is null : !IsHarmless(name);
}
