"""Writes the fuzz targets' first inputs, from the project's own files.

Usage: seeds.py EARLEY-LS FOLDER
"""
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator
from xml.sax.saxutils import escape

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ["examples", "grammar-syntax", "tests/bench", "tests/lsp"]
# For each notation whose tool has a parser of its own: a file's name, and
# the first lines that choose each of its parsers.
TOOL_HEADS = {
    "antlr": (b"g.g4", b""),
    "ixml": (b"g.ixml", b""),
    "lark": (b"g.lark", b"", b"// @parser lalr\n", b"// @lexer basic\n"),
    "yacc": (b"g.y", b"", b"%glr-parser\n", b"%define lr.type ielr\n"),
}
ANY_TOKENS = b"%token A B C\n%%\ns: %empty | s A | s B | s C | s '(' s ')';\n"
STRING = r'"(?:[^"\\\n]|\\.)*"'


def ask(program: str, *arguments: str) -> list[dict]:
    """The objects that a command prints."""
    output = subprocess.run([program, *arguments, "--format", "json"],
                            capture_output=True, check=False).stdout
    return [json.loads(line) for line in output.splitlines()]


def grammars_in_tests(notation: str) -> Iterator[bytes]:
    """The strings in a notation's tests, which show its corners."""
    for path in ROOT.glob(f"tests/**/{notation}*_test.c"):
        for run in re.findall(rf"(?:{STRING}\s*)+", path.read_text()):
            source = "".join(part[1:-1] for part in re.findall(STRING, run))
            escapes = {"n": "\n", "t": "\t", "r": "\r"}
            yield re.sub(r"\\(.)", lambda match: escapes.get(
                match[1], match[1]), source).encode()


def conversations(name: str, text: str) -> Iterator[bytes]:
    """For each request that the server has, a few messages around it."""
    table = (ROOT / "lsp/features/features.c").read_text()
    lines = text.splitlines()
    for number, method in enumerate(re.findall(r'\{"(\w+/[\w/]+)"', table)):
        messages = []
        for uri, line in ((f"file:///g/{name}",
                           len(lines) - 1 - number % min(len(lines), 5)),
                          ("file:///s", 0)):
            place = {"line": line, "character": number % 3}
            span = {"start": place, "end": {"line": line, "character": 9}}
            document = {"uri": uri, "version": 2}
            request = {"id": 1, "method": method, "params": {
                "textDocument": document, "position": place, "range": span,
                "positions": [place], "newName": "other", "query": "e",
                "item": {"uri": uri, "selectionRange": span}, "oldText": ""}}
            change = {"method": "textDocument/didChange", "params": {
                "textDocument": document,
                "contentChanges": [{"range": span, "text": "x"}]}}
            messages += [request, change][:1 + number % 2]
        yield "\n".join(json.dumps(message, separators=(",", ":"))
                        for message in messages).encode()


def hosts(notation: str, text: str) -> Iterator[bytes]:
    """A grammar in each kind of host, after the host's name."""
    yield f"a.md\0<!-- @start a -->\n- ~~~ {notation}\n{text}~~~\n".encode()
    if notation == "lark":
        yield (f"a.py\0G = {text!r}\nLark(f'{{G}}{{x}}' + r'a: b', "
               "start=['a'], parser='lalr')\n").encode()
    if notation == "abnf":
        yield (f"a.xml\0<artwork type='abnf'>{escape(text)}"
               "<![CDATA[a = b]]></artwork>").encode()
        yield f"a.txt\0Request for Comments: 1\n\n{text}".encode()


def tool_inputs(notation: str, text: bytes, sample: bytes = b"",
                scanner: bytes = b"") -> Iterator[bytes]:
    """A grammar under each parser that its tool has."""
    if notation in TOOL_HEADS:
        name, *heads = TOOL_HEADS[notation]
        for head in heads:
            yield b"\0".join([name, head + text, sample, scanner])


def seeds(program: str) -> Iterator[tuple[str, bytes]]:
    """Each input, with the name of its target."""
    ending = b'Content-Length: 28\r\n\r\n{"id":2,"method":"shutdown"}'
    reports = ask(program, "check", *(str(ROOT / name) for name in FOLDERS))
    grammars = [report for report in reports
                if report.get("notation") and "grammar" not in report
                and "name" not in report]
    for dialect in ("llguidance", "xgrammar"):
        yield from ((dialect, text) for text in grammars_in_tests(dialect))
        yield from ((dialect, path.read_bytes())
                    for path in ROOT.glob(f"examples/notations/{dialect}.*"))
    for notation in {report["notation"] for report in grammars}:
        for text in grammars_in_tests(notation):
            yield notation, text
            yield from (("tool", seed) for seed in tool_inputs(notation, text))
    for text in grammars_in_tests("flex"):
        yield from (("tool", seed) for seed in tool_inputs(
            "yacc", ANY_TOKENS, b"ab (if)\n", text) if b"%%" in text)
    for report in grammars:
        path = Path(report["file"])
        yield report["notation"], path.read_bytes()
        for host in hosts(report["notation"], path.read_text()):
            yield "host", host
        head = [path.name.encode(), path.read_bytes()]
        samples = [sentence["text"].encode() for sentence in ask(
            program, "generate", str(path), "--count", "3")]
        scanner = path.with_suffix(".l")
        for sample in samples:
            for seed in tool_inputs(
                    report["notation"], path.read_bytes(), sample,
                    scanner.read_bytes() if scanner.exists() else b""):
                yield "tool", seed
            edited = sample[:len(sample) // 2] + sample[len(sample) // 2 + 1:]
            yield "sample", b"\0".join([*head, sample, edited])
        if samples and "examples" in path.parts:
            for messages in conversations(path.name, path.read_text()):
                yield "protocol", b"\0".join(
                    [*head, samples[0], messages, ending])


def main() -> None:
    for number, (target, seed) in enumerate(seeds(sys.argv[1])):
        folder = Path(sys.argv[2], target)
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main()
