"""Runs a notebook and stops a cell, in the kernel of a Windows kernelspec. Arguments: that kernel.json, the notebook."""
import json
import os
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests/ExpLqr.Tests/Kernel"))
from editor import Editor

registered, notebook = map(Path, sys.argv[1:])

# Jupyter itself runs on Linux, whose files are Wine's drive Z.
kernelspec = json.loads(registered.read_bytes())
kernelspec["argv"] = ["wine", *(word.replace("{connection_file}", "Z:{connection_file}") for word in kernelspec["argv"])]
folder = Path(os.environ["JUPYTER_DATA_DIR"], "kernels/.net-csharp")
folder.mkdir(parents=True, exist_ok=True)
(folder / "kernel.json").write_text(json.dumps(kernelspec))

with Editor(cwd=notebook.parent) as editor:
    assert editor.value("OperatingSystem.IsWindows()") == "True"
    cells = ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"] if cell["cell_type"] == "code"]
    results = [editor.run(cell) for cell in cells]
    assert all(result.status == "ok" for result in results), [result.error for result in results]
    assert any("data-explqr-figure" in result.shown for result in results), "No cell showed a chart."
    assert "Your run differs" not in results[-1].shown, f"A claim is false: {results[-1].shown}"

    editor.run('var kept = "déjà vu";')
    assert editor.stop('Console.WriteLine("begun"); while (true) { }').status == "error"
    assert editor.value("kept") == "déjà vu"
