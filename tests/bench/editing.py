"""The benchmarks of the server: how long a person waits, by the clock."""

import json
import re
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

import synthetic
from measure import print_table
from workshop import HERE, Workshop

Message = dict[str, Any]


class Editor:
    """A client with one open document."""

    def __init__(self, shop: Workshop, path: Path, text: str) -> None:
        self.server = subprocess.Popen([shop.program], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        self.uri, self.text, self.version = path.as_uri(), text, 0
        self.request("initialize", {"capabilities": {}})
        self.send("initialized", {})
        self.send("textDocument/didOpen", {"textDocument": {
            "uri": self.uri, "languageId": "", "version": 0, "text": text}})

    def send(self, method: str, params: Message, **more: int) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Message:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split(b":")[1])
        self.server.stdout.readline()
        return json.loads(self.server.stdout.read(length))

    def request(self, method: str, params: Message) -> float:
        start = time.perf_counter()
        self.send(method, params, id=1)
        while "method" in self.receive():
            pass
        return 1000 * (time.perf_counter() - start)

    def diagnostics(self) -> list[Message]:
        while True:
            params = self.receive().get("params", {})
            if params.get("uri") == self.uri and params.get("version") == self.version:
                return params["diagnostics"]

    def position(self, offset: int) -> Message:
        line = self.text[self.text.rfind("\n", 0, offset) + 1:offset]
        return {"line": self.text.count("\n", 0, offset),
                "character": len(line.encode("utf-16-le")) // 2}

    def edit(self, start: int, end: int, text: str, wait: bool = True) -> float:
        """The milliseconds until the diagnostics."""
        change = {"range": {"start": self.position(start), "end": self.position(end)}, "text": text}
        self.text = self.text[:start] + text + self.text[end:]
        self.version += 1
        begun = time.perf_counter()
        self.send("textDocument/didChange", {
            "textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [change]})
        if wait:
            self.diagnostics()
        return 1000 * (time.perf_counter() - begun)

    def close(self) -> None:
        self.request("shutdown", {})
        self.send("exit", {})
        self.server.communicate()


def open_sample(shop: Workshop, grammar: str, text: str) -> Editor:
    name = "edited-" + grammar.replace(".", "-")
    shop.write(name + Path(grammar).suffix, (HERE / "grammars" / grammar).read_text())
    return Editor(shop, shop.folder / f"{name}.sample", text)


def spread(length: int, count: int = 25) -> range:
    return range(length // (2 * count), length - length // (2 * count), length // count)


def summary(waits: list[float]) -> list[str]:
    return [f"{statistics.median(waits):.1f}", f"{max(waits):.1f}"]


def edits(shop: Workshop) -> None:
    """breaking and mending a 10 MB sample"""
    rows = []
    for workload, grammar in (("json", "json.lark"), ("json", "json.abnf"),
                              ("arithmetic", "arithmetic.lark"), ("statements", "statements.lark")):
        path = shop.text(workload, 10_000_000)
        wholes = []
        for _ in range(3):
            start = time.perf_counter()
            subprocess.run(shop.ours(grammar, path), stdout=subprocess.DEVNULL, check=True)
            wholes.append(1000 * (time.perf_counter() - start))
        editor = open_sample(shop, grammar, path.read_text())
        editor.diagnostics()
        waits = []
        for place in spread(len(editor.text), 50):
            mark = re.compile(r"[^\w\s]").search(editor.text, place)
            assert mark
            waits.append(editor.edit(mark.start(), mark.end(), ""))
            waits.append(editor.edit(mark.start(), mark.start(), mark[0]))
        editor.close()
        rows.append([grammar, f"{min(wholes):.0f}", *summary(waits),
                     f"{min(wholes) / statistics.median(waits):.0f}x",
                     f"{min(wholes) / max(waits):.0f}x"])
    print_table("Deleting a punctuation mark in a 10 MB sample, and putting it back, in 50 places",
                ["grammar", "whole parse ms", "median ms", "worst ms", "median gain", "worst gain"],
                rows)


def typing_rows(shop: Workshop, path: Path) -> list[list[str]]:
    """Types a key at the end of a name, and deletes it again, in 25 alternatives of a grammar. A
    space changes nothing, a letter misspells the name, and a bracket breaks the rule."""
    wholes = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run([shop.program, "check", path], stdout=subprocess.DEVNULL)
        wholes.append(1000 * (time.perf_counter() - start))
    editor = Editor(shop, path, path.read_text())
    editor.diagnostics()
    ends = [name.end() for name in re.finditer(r"(?m)(?:^\w+ *:|^\s*[:|]|::=) +['<]?\w+",
                                               editor.text)]
    rows = []
    for kind, key in (("space", " "), ("letter", "x"), ("bracket", "(")):
        waits = []
        for place in (ends[index] for index in spread(len(ends))):
            waits += [editor.edit(place, place, key), editor.edit(place, place + 1, "")]
        rows.append([path.name, kind, *summary(waits), f"{min(wholes):.0f}",
                     f"{statistics.median(waits) / min(wholes):.2f}"])
    editor.close()
    return rows


def keystrokes(shop: Workshop) -> None:
    """typing in large grammars; all but one need --corpus"""
    paths = [shop.write("keystrokes.y", synthetic.bison_file())]
    if shop.corpus:
        paths += [shop.corpus / name for name in (
            "large/plsql/PlSqlParser.g4", "large/plsql/PlSqlLexer.g4",
            "antlr/java8/Java8Parser.g4", "antlr/hive-v3/HiveParser.g4", "bnf/sql-92/sql-92.bnf")]
    print_table("From a keystroke to its lints",
                ["grammar", "key", "median ms", "worst ms", "check ms", "median / check"],
                [row for path in paths for row in typing_rows(shop, path)])


def waiting(shop: Workshop) -> None:
    """requests and edits during a long parse"""
    editor = open_sample(shop, "catalan.lark", shop.text("catalan", 5000).read_text())
    time.sleep(0.2)
    place = {"textDocument": {"uri": editor.uri}, "position": editor.position(20)}
    rows = [[name, *summary([editor.request(f"textDocument/{name}", place) for _ in range(20)])]
            for name in ("hover", "completion")]
    long_text = editor.text
    waits = []
    for _ in range(10):
        waits.append(editor.edit(3, len(editor.text), ""))
        editor.edit(0, 3, long_text, wait=False)
        time.sleep(0.1)
    editor.close()
    rows.append(["diagnostics of an edit that supersedes it", *summary(waits)])
    print_table("While a parse of several seconds runs", ["answer", "median ms", "worst ms"], rows)
