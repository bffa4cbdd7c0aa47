"""What JupyterFrontTests checks. Reads the name of a check from each line, and answers "passed" or the failure, as a JSON string.

Most checks share one kernel, since it takes seconds to start. The current folder is a course's notebooks/.
"""
import contextlib
import functools
import json
import os
import re
import socket
import subprocess
import sys
import time
import traceback

import psutil
import zmq
from jupyter_client.session import Session

from editor import PATIENCE, SET_UP, Editor

BEGUN = 'Console.WriteLine("begun");'
MOTOR_RUN = "var motor = Dfim.Reference(); var learner = new ExpLqrIterator(motor.InitialGain, 1e-9, 0.01);"
FOR_EVER = "2_000_000_000"
closing = contextlib.ExitStack()


@functools.cache
def shared():
    editor = closing.enter_context(Editor())
    assert editor.run(SET_UP).status == "ok"
    return editor


@contextlib.contextmanager
def connected(editor, kind, port_name):
    with zmq.Context.instance().socket(kind) as connection:
        connection.linger, connection.rcvtimeo = 0, PATIENCE * 1000
        connection.connect(f"tcp://{editor.manager.ip}:{getattr(editor.manager, port_name)}")
        yield connection


def processes_of(editor):
    front = psutil.Process(editor.manager.provisioner.pid)
    return [front, *front.children(recursive=True)]


def assert_ended(processes):
    def runs(process):
        with contextlib.suppress(psutil.NoSuchProcess):
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 60
    while any(map(runs, processes)):
        assert time.monotonic() < deadline, f"Still running: {processes}"
        time.sleep(0.1)


def assert_stops(code, until="begun"):
    editor = shared()
    editor.run("var kept = 4100;")
    result = editor.stop(code, until)
    assert result.reply.get("ename") == "Stopped", (code, result.reply)
    assert editor.value("kept") == "4100"
    return result


def quoted(number, line, word):
    """A line as an error shows it, with a caret under a word."""
    shown = f"  line {number}: {line}"
    return f"{shown}\n{' ' * shown.index(word)}^"


def signatures():
    editor = shared()
    editor.run("var count = 0;")

    def frames(key, kind, content):
        session = Session(key=key)
        return session.serialize(session.msg(kind, content))

    key = editor.manager.session.key
    once = frames(key, "execute_request", {"code": "count += 1;"})
    altered = frames(key, "execute_request", {"code": "count += 0;"})[:-1] + [b'{"code": "count += 10;"}']
    wrongly_signed = [frames(wrong, "execute_request", {"code": "count += 100;"}) for wrong in (b"not the key", b"")]
    for port_name, refused in (("shell_port", [once, once, altered, *wrongly_signed, once[:3], [b"junk"]]),
                               ("control_port", [frames(b"not the key", "shutdown_request", {"restart": False})])):
        with connected(editor, zmq.DEALER, port_name) as connection:
            # One connection keeps its order, so the answer to this last request comes after all the others were read.
            for message in [*refused, frames(key, "kernel_info_request", {})]:
                connection.send_multipart(message)
            while b"kernel_info_reply" not in connection.recv_multipart()[2]:
                pass
    assert editor.value("count") == "1"


def ports():
    editor = shared()
    front, *others = processes_of(editor)
    chosen = {(editor.manager.ip, port) for port in editor.manager.ports}

    def listening(process):
        connections = process.net_connections() if hasattr(process, "net_connections") else process.connections()
        return {tuple(connection.laddr) for connection in connections if connection.status == psutil.CONN_LISTEN}

    assert listening(front) == chosen
    assert others and not any(map(listening, others))
    for address in chosen:
        with socket.create_connection(address) as stray:
            stray.sendall(b"GET / HTTP/1.1\r\n\r\n" * 100)
    with connected(editor, zmq.REQ, "hb_port") as heartbeat:
        heartbeat.send(b"ping")
        assert heartbeat.recv() == b"ping"
    assert editor.value("6 * 7") == "42"


def other_accounts():
    editor = shared()
    listener = os.path.join(os.path.dirname(__file__), "listener.py")
    request = editor.begin(f'{BEGUN} while (true) {{ "my answer".Display(); await Task.Delay(1); }}')

    # The cell publishes all the while, so each connection races the check.
    try:
        with open(listener, encoding="utf-8") as file:
            command = [sys.executable, "-c", file.read(), str(editor.manager.iopub_port)]
        heard = {user: subprocess.check_output(command, user=user, cwd="/", text=True).split() for user in ("nobody", "root")}
    finally:
        editor.manager.interrupt_kernel()
    assert heard == {"nobody": ["dropped"], "root": ["heard"]}
    assert editor.finish(request).reply["ename"] == "Stopped"


def stop_ends_loops():
    for loop in ("while (true) { }", "for (;;) turns++;", "do { try { turns++; } catch { } } while (true);",
                 "foreach (int i in Enumerable.Range(0, int.MaxValue)) while (i >= 0);", "Parallel.For(0, 4, _ => { while (true) { } });",
                 "await Task.Yield(); while (true) { }", "await Task.Delay(-1);", "while (true) Console.WriteLine(turns++);",
                 "var thread = new System.Threading.Thread(() => { while (true) { } }); thread.Start(); thread.Join();"):
        assert_stops(f"long turns = 7; {BEGUN} {loop}")
        assert int(shared().value("turns")) >= 7


def stop_ends_code_without_loops():
    for code in ("System.Threading.Thread.Sleep(-1);", "long Slow(int n) => n < 2 ? n : Slow(n - 1) + Slow(n - 2); Slow(90)",
                 "again: goto again;", "Parallel.For(0, long.MaxValue, i => { Math.Sin(i); });",
                 "Enumerable.InfiniteSequence(0.0, 1).Select(Math.Sin).Sum()",
                 "await Task.Delay(1); Parallel.For(0, 2, _ => System.Threading.Thread.Sleep(-1));"):
        assert_stops(f"{BEGUN} {code}")


def stop_ends_lambdas():
    shared().run("var many = new int[100_000]; long turns = 0;")
    for code in ("Func<int, long> slow = null; slow = n => n < 2 ? n : slow(n - 1) + slow(n - 2); slow(90)",
                 "Func<int, int[]> slow = null; slow = n => [.. n < 2 ? [] : slow(n - 1), .. n < 2 ? [] : slow(n - 2)]; slow(90)",
                 "Parallel.For(0, long.MaxValue, i => Math.Sin(i));",
                 "many.ToList().ForEach(_ => Array.ForEach(many, _ => Array.ForEach(many, _ => turns++)));",
                 "(from a in many from b in many from c in many where a > b select (a + c)).Count()",
                 '$"{many.Sum(a => many.Sum(b => many.Sum(c => c)))}"',
                 "Func<int, Task> slow = null; slow = async n => await (n < 2 ? Task.CompletedTask : Task.WhenAll(slow(n - 1), slow(n - 2))); await slow(90);",
                 "record Tree(int N) { public long Size => N < 2 ? 1 : new Tree(N - 1).Size + new Tree(N - 2).Size; } new Tree(90).Size",
                 "{ long Slow(int n) => n < 2 ? n : Slow(n - 1) + Slow(n - 2); Slow(90); }"):
        assert "unset" in assert_stops(f"{BEGUN} {code}").error


def stop_ends_awaits():
    shared().run("var never = new TaskCompletionSource<int>().Task; var silent = System.Threading.Channels.Channel.CreateUnbounded<int>().Reader;")
    for code in ("await never", "await never.ConfigureAwait(false)", "await new ValueTask(never);", "await silent.ReadAsync().ConfigureAwait(false)",
                 "await Task.WhenAll(never, never)", "await foreach (int item in silent.ReadAllAsync()) { }",
                 "await foreach (int item in silent.ReadAllAsync().WithCancellation(default)) { }"):
        assert_stops(f"{BEGUN} {code}")


def stop_ends_library_calls():
    editor = shared()
    editor.run(f"""{MOTOR_RUN} var gains = Enumerable.Repeat(motor.InitialGain, int.MaxValue);
        var identity = Matrix<double>.Build.DenseIdentity(60);
        var fresh = new LqrProblem(new LinearPlant(0.9 * identity, identity), new CostWeights(identity, identity));""")
    for call in ("motor.Cost", "(Func<Matrix<double>, double>)motor.Oracle().Cost", "motor.RelativeCostError"):
        assert_stops(f"{BEGUN} gains.Select({call}).Sum()")

    # A stopped Riccati solver can be asked again. The scalar equation is p = 1 + 0.81 p / (1 + p).
    wait_for_stop = "Microsoft.DotNet.Interactive.KernelInvocationContext.Current.CancellationToken.WaitHandle.WaitOne(); System.Threading.Thread.Sleep(200);"
    assert_stops(f"{BEGUN} {wait_for_stop} var least = fresh.OptimalCost;")
    assert editor.value("least") == "0"
    assert abs(float(editor.value("fresh.OptimalCost")) - (0.81 + (0.81 ** 2 + 4) ** 0.5) / 4) < 1e-12


def clean_up_runs_after_stop():
    assert_stops("""
        class Rig : IDisposable
        {
            public int Off;
            public bool Told;
            public void SwitchOff() { for (int motor = 0; motor < 2; motor++) Off++; }
            public void Dispose() => SwitchOff();
        }
        var rig = new Rig();
        var motor = Dfim.Reference();
        Microsoft.DotNet.Interactive.KernelInvocationContext.Current.CancellationToken.Register(() => rig.Told = true);
        using (rig) try { %s while (true) { } } catch { rig.SwitchOff(); throw; }
        finally { await Task.Delay(1); System.Threading.Thread.Sleep(1300); motor.Cost(motor.InitialGain); rig.SwitchOff(); }
        """ % BEGUN)
    assert shared().value("(rig.Off, rig.Told)") == "(6, True)"


def stop_ends_runs():
    editor = shared()
    editor.run(MOTOR_RUN)
    live = assert_stops(f"var run = learner.RunLive(motor.Oracle(), {FOR_EVER});", until="measured cost")
    assert "Stopped after" in live.shown
    assert editor.value("run.StopReason") == "Cancelled"
    assert int(editor.value("run.Iterations")) == int(editor.value("learner.Iterations")) > 0

    assert_stops(f"var wentOn = false; {BEGUN} learner.Run(motor.Oracle(), {FOR_EVER}); wentOn = true;")
    assert editor.value("wentOn") == "False"
    assert_stops(f"var ensemble = Ensemble.RunLive(motor, 1e-9, 0.01, {FOR_EVER}, draws: 2);", until="Ensemble")
    assert editor.value("ensemble.ToDataFrame().Rows.Count") == "4"


def stop_drops_the_queue_and_spares_the_rest():
    editor = shared()
    editor.run("long ticks = 0; var done = false; var earlier = Task.Run(() => { while (!done) System.Threading.Thread.Sleep(5); });")
    running = editor.begin(f"{BEGUN} while (true) {{ }}", stop_on_error=False)
    queued = editor.client.execute("ticks = 1;")
    time.sleep(1)
    editor.manager.interrupt_kernel()
    assert editor.reply_to(running)["ename"] == "Stopped"
    assert editor.reply_to(queued) == {"status": "aborted"}
    assert editor.value("ticks") == "0"
    assert editor.value("earlier.IsCompleted") == "False"
    editor.run("done = true;")


def stop_when_idle():
    editor = shared()
    editor.run("var kept = 17;")
    request = editor.client.session.msg("interrupt_request", {})
    editor.client.control_channel.send(request)
    assert editor.client.get_control_msg(timeout=PATIENCE)["content"] == {"status": "ok"}
    assert editor.run("for (int i = 0; i < 3; i++) kept++;").status == "ok"
    assert editor.value("kept") == "20"


def loops_keep_their_meaning():
    editor = shared()
    editor.run("""
        int Find() { int found; while (true) { found = 3; break; } return found; }
        IEnumerable<int> Squares() { for (int i = 1; ; i++) yield return i * i; }
        var sum = await Task.FromResult(Find()) + await new ValueTask<int>(4);
        foreach (var (a, b) in new[] { (1, 2), (3, 4) }) if (a > 1) sum += b; else continue; // a comment
        ref int First(int[] all) => ref all[0];
        int Never() => throw new Exception();
        void Add(int more) => sum += more;
        async Task AddLater() => Add(await Twice(50));
        async Task<int> Twice(int n) => await Task.FromResult(2 * n);
        await AddLater();
        sum += (from i in Enumerable.Range(1, 2) select 1000 * i).AsQueryable().Where(i => i > 1000).Sum();
        var text = $"{Squares().Take(3).Select(x => { while (x > 5) x--; return x; }).Sum()}";
        """)
    assert (editor.value("sum"), editor.value("text")) == ("2111", "10")
    assert editor.value('Environment.GetEnvironmentVariable("DOTNET_TC_CallCounting") is null') == "True", "Cells would stay unoptimised."
    assert not editor.run("{ bool IsPositive(int x) => x > 0; IsPositive(1); }").of("execute_result")
    assert "StopPoint" not in editor.run("Claim(Enumerable.Range(0, 2).All(i => { return i > 0; }));").shown
    mistake = "for (;;) { await Task.Delay(nope); }"
    assert quoted(2, mistake, "nope") in editor.run("while (false) { }\n" + mistake).error
    for mistake, code in (("await Console.WriteLine();", "CS4008"), ("await 3;", "CS1061"), ("Func<int> f = () => Console.WriteLine();", "CS0029"),
                          ("while (true) int n = 1;", "CS1023"), ("Action a = () => 1 + 1;", "CS0201")):
        error = editor.run(mistake).error
        assert f"error {code}" in error and "StopPoint" not in error, error


def lambdas_keep_their_meaning():
    editor = shared()
    result = editor.run("""
        using System.Linq.Expressions;
        delegate ref int Pick(int[] all);
        string Kind(Action f) => "action";
        string Kind(Func<int> f) => "int";
        string Kind(Func<Task> f) => "task";
        int[] xs = [3, 1, 2];
        var log = new List<int>();
        async IAsyncEnumerable<int> Count() { try { for (int i = 0; ; i++) yield return await new ValueTask<int>(i); } finally { log.Add(-1); } }
        class Box { int held; public Box(int n) => held = n; public int this[int i] { get => held + i; set => held = value; } }
        class Later : IAsyncDisposable { public ValueTask DisposeAsync() => default; }
        Expression<Func<int, int>> tree = x => xs.Sum(y => x + y) + Enumerable.Range(0, x).Count();
        Func<byte> small = () => 1;
        Func<int, Func<int, int>> add = a => b => a + b;
        Func<int, FormattableString> format = a => $"{a}!";
        Func<int, List<int>> made = n => new() { n };
        Func<int, string> nothing = _ => null;
        Func<int, Func<double, double>> named = _ => Math.Sin;
        Func<int, (int, string)> pair = n => (n, null);
        Func<int> refused = () => throw new Exception();
        Pick first = all => ref all[0];
        Action<List<int>> clear = list => list?.Clear();
        var typed = long (int n) => n;
        dynamic loose = Task.FromResult(5);
        await foreach (int i in Count()) { log.Add(i); if (i == 1) break; }
        await using (new Later()) await Task.Yield();
        """)
    assert result.status == "ok", result.error
    for expression, expected in (
            ("tree", "x => (value(Submission).xs.Sum(y => (x + y)) + Range(0, x).Count())"),
            ("(from x in xs.AsQueryable() where x > 1 select -x).Expression", "System.Int32[].Where(x => (x > 1)).Select(x => -x)"),
            ("(Kind(() => log.Count), Kind(() => Console.Write(0)), Kind(async () => await Task.Delay(0)))", "(int, action, task)"),
            ("(small(), add(1)(2), format(7).Format, made(4)[0], first(xs), typed(6), new Box(1) { [0] = 8 }[1])", "(1, 3, {0}!, 4, 3, 6, 9)"),
            ("string.Concat(from int x in xs let y = x * x join z in xs on y equals z * z orderby -x group new { x, y } by x % 2 into g select g.Sum(p => p.y))", "104"),
            ("(await Task.FromResult((a: 1, b: 2))).b + await loose", "7"),
            ("string.Concat(log)", "01-1")):
        assert re.sub(r"#\d+", "", editor.value(expression)) == expected, expression


def outputs():
    editor = shared()
    result = editor.run("""
        using Microsoft.DotNet.Interactive;
        Console.Write("a"); Console.Write("b");
        var line = KernelInvocationContext.Current.Display(1.5);
        Console.Error.Write("c");
        line.Update(2.5);
        new { answer = 42 }.Display("application/json");
        "last"
        """)
    kinds = [message["msg_type"] for message in result.messages if message["msg_type"] != "stream"]
    assert kinds == ["status", "execute_input", "display_data", "update_display_data", "display_data", "execute_result", "status"]
    assert (result.stream("stdout"), result.stream("stderr")) == ("ab", "c")
    assert result.of("update_display_data")[0]["transient"] == result.of("display_data")[0]["transient"]
    assert result.of("display_data")[1]["data"] == {"application/json": {"answer": 42}}
    silent = editor.run('Console.Write("x");', silent=True)
    assert [message["msg_type"] for message in silent.messages] == ["status", "status"]
    assert silent.reply["execution_count"] == result.reply["execution_count"]
    assert "InvalidOperationException: mine" in editor.run('throw new InvalidOperationException("mine");').error


def programs():
    editor = shared()

    def starting(script):
        return f'System.Diagnostics.Process.Start({json.dumps(sys.executable)}, ["-c", {json.dumps(script)}])'

    def printed_by(script):
        return editor.run(starting("import os, sys; " + script) + ".WaitForExit();").stream("stdout")

    assert printed_by("print(repr(sys.stdin.read()), end='')") == "''"
    assert printed_by("os.write(1, b'Zo\\xc3'); os.write(1, b'\\xab'); os.write(2, b' \\xff')") == "Zoë \N{REPLACEMENT CHARACTER}"
    assert printed_by("print('x' * 300_000, end='')") == "x" * 300_000

    # The text comes while the cell runs, though it ends no line. Then the program prints amid the events of later cells.
    chatter = starting("import os, time\nwhile True: os.write(1, b'dot'); time.sleep(0.0005)")
    assert editor.stop(f"var program = {chatter}; await program.WaitForExitAsync();", until="dot").reply["ename"] == "Stopped"
    for _ in range(5):
        assert editor.value("new string('y', 100_000)") == "y" * 100_000
    editor.run("program.Kill(); program.WaitForExit();")


def warnings():
    editor = shared()
    uses_complex_numbers_through_mathnet = 'Mat("1 2; 3 4").Evd().EigenValues.Select(z => z.Magnitude).Max()'
    result = editor.run(uses_complex_numbers_through_mathnet)
    assert (result.status, result.stream("stderr")) == ("ok", "")
    assert "CS1701" not in editor.run(uses_complex_numbers_through_mathnet + " + nope").error
    for code in ("if (false) { Console.Write(1); }", "for (int i = 0; i < 1; i++) if (false) { Console.Write(1); }"):
        assert editor.run(code).stream("stderr") == "warning CS0162: Unreachable code detected\n" + quoted(1, code, "Console") + "\n"


def other_languages():
    editor = shared()
    assert editor.run("#!html\n<b>bold</b>").of("display_data")[0]["data"] == {"text/html": "<b>bold</b>"}
    assert editor.run('#!fsharp\nprintf "%d" (List.sum [1..10])').stream("stdout") == "55"
    request = editor.client.session.msg("execute_request", {"code": "Write-Host (6 * 7)"}, metadata={"polyglot_notebook": {"kernelName": "pwsh"}})
    editor.client.shell_channel.send(request)
    assert editor.finish(request["header"]["msg_id"]).stream("stdout").strip() == "42"


def input_is_asked_for():
    editor = shared()
    for asking, question in (('input("Name?")', {"prompt": "Name?", "password": False}),
                             ('password("Key?").GetClearTextPassword()', {"prompt": "Key?", "password": True}),
                             ('await Microsoft.DotNet.Interactive.Kernel.GetInputAsync("Gain?")', {"prompt": "Gain?", "password": False}),
                             ("Console.ReadLine()", {"prompt": "", "password": False})):
        request = editor.client.execute(asking, allow_stdin=True)
        assert editor.client.get_stdin_msg(timeout=PATIENCE)["content"] == question
        editor.client.input("Zoë")
        assert editor.finish(request).shown == "Zoë"
    assert "cannot give any" in editor.run("input()", allow_stdin=False).error

    request = editor.client.execute("input()", allow_stdin=True)
    editor.client.get_stdin_msg(timeout=PATIENCE)
    editor.manager.interrupt_kernel()
    assert editor.finish(request).reply["ename"] == "Stopped"


def assistance():
    editor = shared()
    editor.run(MOTOR_RUN)
    code = "// \N{ROCKET}\nvar cost = /* \N{ROCKET} */ motor.co + 1;"
    reply = editor.reply_to(editor.client.complete(code, code.index(" + 1")))
    assert "Cost" in reply["matches"] and "Plant" not in reply["matches"]
    assert code[reply["cursor_start"]:reply["cursor_end"]] == "co"
    members = editor.reply_to(editor.client.complete("motor."))["matches"]
    assert "Plant" in members and all(member.isidentifier() for member in members)
    assert "#!import" in editor.reply_to(editor.client.complete("#!imp"))["matches"]
    for asked in ("motor.Cost", "motor.Cost("):
        assert "LqrProblem.Cost(" in editor.reply_to(editor.client.inspect(asked))["data"]["text/plain"]
    verdicts = [editor.reply_to(editor.client.is_complete(code))["status"] for code in ("1 + 1", "if (true) {", "nope")]
    assert verdicts == ["complete", "incomplete", "invalid"]


def set_up_is_missed():
    with Editor() as editor:
        editor.run("var unrelated = 1;")
        assert "Run the notebook from the top" in editor.run('Exercise.Check("01-slope", 1)').error
    assert "from the top" not in shared().run("nope").error


def lost_kernel_is_replaced():
    with Editor() as editor:
        editor.run("var kept = 1;")
        unstoppable = editor.stop(BEGUN + 'System.Text.RegularExpressions.Regex.IsMatch(new string((char)97, 99) + "!", "^(a|aa)+$")')
        assert "kernel was restarted" in unstoppable.error and "from the top" in unstoppable.error
        assert "CS0103" in editor.run("kept").error
        crash = editor.run("int Deep(int n) => 1 + Deep(n + 1); Deep(0)")
        assert "Stack overflow" in crash.error and "kernel was restarted" in crash.error
        assert editor.value("6 * 7") == "42"
        assert len(processes_of(editor)) == 2 or os.name == "nt"


def restart_and_shutdown():
    with Editor() as editor:
        editor.run("var kept = 1;")
        first = processes_of(editor)
        editor.manager.restart_kernel()
        editor.client.wait_for_ready(timeout=PATIENCE)
        assert_ended(first)
        assert "CS0103" in editor.run("kept").error

        editor.begin(f"{BEGUN} while (true) {{ }}")
        second = processes_of(editor)
        assert editor.client.shutdown(reply=True, timeout=PATIENCE)["content"] == {"status": "ok", "restart": False}
        assert_ended(second)


def nothing_outlives_the_editor():
    busy_editor = (f"import sys; sys.path.insert(0, {os.path.dirname(__file__)!r}); from editor import Editor; editor = Editor(); "
                   f"editor.begin({BEGUN + 'while (true) { }'!r}); print(flush=True); input()")
    for victim in ("editor", "front"):
        with subprocess.Popen([sys.executable, "-B", "-c", busy_editor], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as editor:
            editor.stdout.readline()
            processes = psutil.Process(editor.pid).children(recursive=True)
            assert len(processes) >= 2
            (editor if victim == "editor" else processes[0]).kill()
            assert_ended(processes)
            editor.kill()


def progress_under_vs_code():
    with Editor(env={**os.environ, "VSCODE_ESM_ENTRYPOINT": "vs/workbench/api/node/extensionHostProcess"}) as editor:
        assert "data-explqr-plotly" not in editor.run(SET_UP).shown
        result = editor.run(f"{MOTOR_RUN} learner.RunLive(motor.Oracle(), 7);")
        assert not result.of("update_display_data")
        assert "Finished after 7 iterations" in result.stream("stdout").split("\r")[-1]


if __name__ == "__main__":
    with closing:
        for name in sys.stdin:
            try:
                globals()[name.strip()]()
                verdict = "passed"
            except Exception:
                verdict = traceback.format_exc()
            print(json.dumps(verdict), flush=True)
