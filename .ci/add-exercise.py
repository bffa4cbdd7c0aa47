"""Types the cells of the teaching guide's step 2 at the end of the notebook that is given."""
import json
import re
import sys
from pathlib import Path

guide = (Path(__file__).parents[1] / "docs/teaching.md").read_text(encoding="utf-8")
step = guide[guide.index("### 2. ") : guide.index("### 3. ")]
path = Path(sys.argv[1])
notebook = json.loads(path.read_bytes())
for language, source in re.findall(r"^```(\w+)\n(.*?)\n```$", step, re.DOTALL | re.MULTILINE):
    code = {"cell_type": "code", "execution_count": None, "outputs": []}
    notebook["cells"].append({"cell_type": "markdown", "metadata": {}, "source": source} | (code if language == "csharp" else {}))
path.write_text(json.dumps(notebook))
