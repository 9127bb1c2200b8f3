"""With no Node on the PATH, the executable in release/, and the wheel once pip has installed it, each work."""

import json
import os
import shutil
import subprocess
import tempfile
import threading
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 120
CORRECT = """cmake_minimum_required(VERSION 3.20)
project(sample NONE)
add_custom_target(greet ALL COMMAND ${CMAKE_COMMAND} -E echo hello VERBATIM)
"""


def run(command, folder, env=None):
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, timeout=PATIENCE_SECONDS)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def prints_as_node_does(program, folder, env, arguments, status, text):
    result = run([program, *arguments], folder, env)
    assert result[0] == status and text in result[1], result
    assert result == run([shutil.which("node"), CHECKOUT / "dist/cli.js", *arguments], folder), result


def serves_an_edit(program, folder, env):
    folder.mkdir()
    file = folder / "CMakeLists.txt"
    file.write_text(CORRECT)
    server = subprocess.Popen([program, "--lsp"], env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    watchdog = threading.Timer(PATIENCE_SECONDS, server.kill)
    watchdog.start()

    def send(method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()

    def wait_for(holds):
        while True:
            header = server.stdout.readline()
            assert header, "the server has ended"
            server.stdout.readline()
            if holds(json.loads(server.stdout.read(int(header.split(b":")[1])))):
                return

    def edit(version, text, rules):
        document = {"uri": file.as_uri(), "version": version}
        send("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]})
        wait_for(
            lambda message: message.get("method") == "textDocument/publishDiagnostics"
            and [found["code"] for found in message["params"]["diagnostics"]] == rules
        )

    try:
        send("initialize", {"processId": None, "rootUri": folder.as_uri(), "capabilities": {}}, id=1)
        wait_for(lambda message: message.get("id") == 1)
        send("initialized", {})
        document = {"uri": file.as_uri(), "languageId": "cmake", "version": 1, "text": CORRECT}
        send("textDocument/didOpen", {"textDocument": document})
        edit(2, CORRECT.replace("${CMAKE_COMMAND}", "cmake"), ["wrong-cmake-executable"])
        edit(3, CORRECT, [])
        send("shutdown", None, id=2)
        wait_for(lambda message: message.get("id") == 2)
        send("exit", None)
        assert server.wait() == 0
    finally:
        watchdog.cancel()
        server.kill()
        server.wait()


def check(name, program, scratch):
    env = {**os.environ, "PATH": str(program.parent)}
    assert shutil.which("node", path=env["PATH"]) is None
    example = shutil.copytree(CHECKOUT / "examples/pitfalls", scratch / f"{name} example")
    prints_as_node_does(program, example, env, [], 1, "[output-in-other-directory]")
    prints_as_node_does(program, example, env, ["explain", "forbidden"], 0, "Silent when")
    prints_as_node_does(program, example, env, ["graph", "--format", "svg"], 0, "<svg")
    licenses = run([program, "--licenses"], example, env)[1]
    assert all(f"\n{title} " in licenses for title in ["Node.js", "commander", "@viz-js/viz", "vscode-languageserver"])
    serves_an_edit(program, scratch / f"{name} project", env)
    print(f"ok: the {name} lints the example and serves an edit")


def main(scratch):
    [wheel] = (CHECKOUT / "release").glob("*.whl")
    [executable] = set((CHECKOUT / "release").iterdir()) - {wheel}
    (scratch / "alone").mkdir()
    check("executable", Path(shutil.copy(executable, scratch / "alone")), scratch)

    venv.create(scratch / "venv", with_pip=True, symlinks=os.name != "nt")
    commands = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([commands / "python", "-m", "pip", "install", "--quiet", "--no-index", wheel], check=True)
    check("wheel", commands / f"cmlint{executable.suffix}", scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary).resolve())
