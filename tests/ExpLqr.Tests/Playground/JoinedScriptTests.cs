using System.Text.RegularExpressions;

namespace ExpLqr.Tests;

/// <summary>
/// A widget's modules are joined into one scope, where a second function of a name would silently replace the first.
/// </summary>
public partial class JoinedScriptTests
{
    [Theory]
    [InlineData("playground")]
    [InlineData("pole")]
    public void No_two_modules_of_a_widget_declare_the_same_name(string widget)
    {
        string[] names =
        [
            .. TopLevelDeclaration().Matches(Widget.Script(widget)).Select(match => match.Groups["name"].Value),
        ];

        Assert.Contains("mount", names);
        Assert.Contains("defineWidget", names);
        Assert.Empty(names.CountBy(name => name).Where(count => count.Value > 1).Select(count => count.Key));
    }

    [GeneratedRegex(@"^(async )?(const|let|var|class|function\*?) (?<name>[\w$]+)", RegexOptions.Multiline)]
    private static partial Regex TopLevelDeclaration();
}
