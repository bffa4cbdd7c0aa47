"""Two learners of notebook 01. The idle one leaves every exercise blank, and the keen one types in each solution.

learners.py hand-in idle|keen FOLDER    writes that learner's notebook
learners.py check SHEET                 fails unless marking told the two apart
"""
import csv
import json
import sys
from pathlib import Path

notebook = json.loads((Path(__file__).parents[1] / "notebooks/01-problem-setup.ipynb").read_bytes())
pairs = zip(notebook["cells"], notebook["cells"][1:])
exercises = [(blank, solution) for blank, solution in pairs if "exercise" in blank["metadata"].get("tags", [])]

match sys.argv[1:]:
    case ["hand-in", learner, folder]:
        for blank, solution in exercises if learner == "keen" else []:
            blank["source"] = "".join(solution["source"]).split("```csharp\n")[1].split("\n```")[0]
        Path(folder).mkdir(parents=True, exist_ok=True)
        Path(folder, f"{learner}.ipynb").write_text(json.dumps(notebook))
    case ["check", sheet]:
        with open(sheet, encoding="utf-8-sig", newline="") as file:
            rows = {row["file"]: row for row in csv.DictReader(file)}
        assert sorted(rows) == ["idle.ipynb", "keen.ipynb"] and exercises, rows
        for row, mark, points in [(rows["idle.ipynb"], "unsolved", 0), (rows["keen.ipynb"], "passed", len(exercises))]:
            assert row["run"] == "ok" and row["points"] == str(points), row
            assert list(row.values()).count(mark) == len(exercises), row
    case _:
        sys.exit(__doc__)
