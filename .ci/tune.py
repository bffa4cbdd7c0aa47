"""Drives `tune`, leaves it after a few queries, and resumes it from its checkpoint. The arguments start the tool."""
import json
import subprocess
import sys

FIRST_SESSION = 5

# The cost of the plant x' = x + u with q = r = 1 is least at minus the inverse of the golden ratio.
BEST = -(5**0.5 - 1) / 2


def cost(k):
    return (1 + k * k) / (1 - (1 + k) ** 2) / 2 if abs(1 + k) < 1 else "inf"


def session(answers):
    """Answers at most so many queries, and returns the lines that it read and the exit code."""
    command = [*sys.argv[1:], "tune", "--gain", "K0.csv", "--budget", "2000", "--checkpoint", "run.json"]
    tune = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    lines = [json.loads(tune.stdout.readline())]
    while "done" not in lines[-1] and len(lines) <= answers:
        print(cost(lines[-1]["gain"][0][0]), file=tune.stdin, flush=True)
        lines.append(json.loads(tune.stdout.readline()))
    tune.communicate()
    return lines, tune.returncode


with open("K0.csv", "w") as file:
    print(-1.2, file=file)
before, _ = session(FIRST_SESSION)
after, code = session(2000)
print(after[-1])
assert after[0] == before[-1] and after[0]["query"] == FIRST_SESSION + 1, (before[-1], after[0])
assert code == 0 and abs(after[-1]["gain"][0][0] - BEST) < 1e-3
