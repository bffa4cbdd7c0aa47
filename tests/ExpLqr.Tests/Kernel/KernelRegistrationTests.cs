using System.Text;
using System.Text.Json.Nodes;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class KernelRegistrationTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("linux", "", "home/.local/share/jupyter")]
    [InlineData("linux", "XDG_DATA_HOME", "set/jupyter")]
    [InlineData("macos", "XDG_DATA_HOME", "home/Library/Jupyter")]
    [InlineData("windows", "APPDATA", "set/jupyter")]
    [InlineData("windows", "JUPYTER_DATA_DIR", "set")]
    public void The_kernelspec_goes_where_Jupyter_looks_on_each_system(string system, string variable, string expected)
    {
        var user = new UserFolders(system, "home", name => name == variable ? "set" : null);

        Assert.Equal(expected, user.JupyterData.Replace('\\', '/'));
    }

    [Fact]
    public void Another_kernelspec_of_the_same_name_is_kept_and_our_own_is_not_copied_again()
    {
        folder.Write("kernels/.net-csharp/kernel.json", "stock");

        var spec = new Kernelspec(folder.Root);

        Assert.Equal("stock", File.ReadAllText(spec.Register("kernel.dll")));
        Assert.Null(spec.Register("kernel.dll"));
    }

    [Theory]
    [InlineData(null, "{\n    SETTING\n}\n")]
    [InlineData("\uFEFF ", "\uFEFF{\n    SETTING\n}\n")]
    [InlineData(
        "// { mine\r\n{\r\n  \"é\": [1,], // why\r\n}",
        "// { mine\r\n{\r\n    SETTING,\r\n  \"é\": [1,], // why\r\n}"
    )]
    [InlineData("{ /* KEY */ \"a\": { KEY: {} } }", "{\n    SETTING, /* KEY */ \"a\": { KEY: {} } }")]
    [InlineData("{ KEY: { \"r\": [] } }", "{ KEY: { \"csharp\": [\".\"], \"r\": [] } }")]
    [InlineData("{ KEY: { \"csharp\": [] } }", "{ KEY: { \"csharp\": [] } }")]
    public void Completions_are_turned_on_and_the_rest_of_the_settings_is_left_as_it_was(string? before, string after)
    {
        string path = before is null
            ? folder.At("User", "settings.json")
            : folder.Write("settings.json", Spelt(before));

        CompletionSetting.Add(path);
        CompletionSetting.Add(path);

        Assert.Equal(Spelt(after), Encoding.UTF8.GetString(File.ReadAllBytes(path)));

        static string Spelt(string text) =>
            text.Replace("SETTING", "KEY: { \"csharp\": [\".\"] }")
                .Replace("KEY", "\"jupyter.completionTriggerCharacters\"");
    }

    [Theory]
    [InlineData("{ \"a\": 1 \"b\": 2 }")]
    [InlineData("{ \"a\": 1")]
    [InlineData("[]")]
    [InlineData("{ \"jupyter.completionTriggerCharacters\": \".\" }")]
    public void Settings_that_are_not_understood_are_left_alone_and_the_user_is_told_what_to_add(string settings)
    {
        string path = folder.Write("settings.json", settings);

        Assert.EndsWith(CompletionSetting.Text, CompletionSetting.Add(path));
        Assert.Equal(settings, File.ReadAllText(path));
    }

    [Fact]
    public void Polyglot_gets_the_manifest_only_where_VS_Code_is_in_use_and_has_none()
    {
        const string Manifest = "User/globalStorage/ms-dotnettools.dotnet-interactive-vscode/.config/dotnet-tools.json";
        string theirs = folder.Write($".vscode-server/data/{Manifest}", "theirs");
        Directory.CreateDirectory(folder.At(".config", "Code"));

        var written = PolyglotStorage.Pin(new UserFolders(null, folder.Root, _ => null));

        Assert.Equal([Path.GetFullPath(folder.At(".config", "Code", Manifest))], written);
        Assert.Equal(File.ReadAllText(Repo.At(KernelTool.ManifestFile)), File.ReadAllText(written[0]));
        Assert.Equal("theirs", File.ReadAllText(theirs));
    }

    [Fact]
    public void The_manifest_asks_for_the_kernel_that_the_tool_pins() =>
        Assert.Equal(
            KernelTool.Version,
            (string)JsonNode.Parse(KernelTool.Manifest)["tools"]["microsoft.dotnet-interactive"]["version"]
        );

    [Fact]
    public void The_editor_settings_ask_for_the_kernel_that_the_tool_pins() =>
        Assert.Equal(
            KernelTool.Version,
            (string)
                JsonNode.Parse(File.ReadAllText(Repo.At(".vscode", "settings.json")))[
                    "dotnet-interactive.requiredInteractiveToolVersion"
                ]
        );
}
