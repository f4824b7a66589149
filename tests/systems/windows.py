"""Tries earley-ls.exe under Wine, in what Windows does differently.

scripts/test-windows runs it, as `windows.py PROGRAM RELAY`; see pipe_relay.c for the second.
Wine shows this system's root as drive Z:.
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import quote

PROGRAM, RELAY = (Path(path).resolve() for path in sys.argv[1:])
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
TIMEOUT = 300

FILES = {
    "earley.json": '{"grammars": [{"path": "über/main.lark", "accept": "good\\\\*.txt"}]}',
    "über/main.lark": "%import .words.word\nstart: word+\n",
    "über/words.lark": 'word: "λ" | "\\r\\n" | "\\x1a"\n',
    "good/One.TXT": "λλ",
}


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Server:
    def __init__(self, root_uri):
        self.process = subprocess.Popen(["wine", RELAY, windows_path(PROGRAM)],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.ask("initialize", {"rootUri": root_uri, "capabilities": {}})
        self.send({"method": "initialized", "params": {}})

    def send(self, message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def ask(self, method, params):
        self.send({"id": method, "method": method, "params": params})
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            assert self.process.stdout.readline() == b"\r\n"
            message = json.loads(self.process.stdout.read(length))
            if message.get("id") == method:
                return message["result"]

    def close(self):
        self.ask("shutdown", {})
        self.process.communicate(timeout=TIMEOUT)
        return self.process.returncode


class WindowsTest(unittest.TestCase):
    def setUp(self):
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name).resolve() / "a b"
        for name, text in FILES.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(text.encode())

    def output(self, *arguments, given=b""):
        done = subprocess.run(["wine", PROGRAM, *arguments], cwd=self.folder, input=given,
                              capture_output=True, timeout=TIMEOUT, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout.decode()

    def test_the_examples_pass(self):
        self.assertRegex(self.output("check", windows_path(EXAMPLES)), r"checked \d\d+ files")

    def test_each_spelling_of_a_path_finds_the_import_and_the_sample(self):
        whole = windows_path(self.folder / "über/main.lark")
        for path in ("über/main.lark", ".\\über\\MAIN.lark", whole, whole.lower(), whole[2:],
                     "\\\\?\\" + whole, "Z:über\\main.lark"):
            with self.subTest(path):
                self.assertEqual(self.output("check", path), "checked 2 files: no problems\n")

    def test_arguments_are_unicode(self):
        self.assertIn("λ", self.output("parse", "über\\main.lark", "--text", "λ", "--tree"))

    def test_streams_pass_bytes_unchanged(self):
        # A stream in text mode would drop the CR, and end at the Ctrl-Z.
        tokens = self.output("tokens", "über\\main.lark", "--format", "json",
                             given="\r\n\x1aλ".encode())
        self.assertEqual([token["text"] for token in json.loads(tokens)["tokens"]],
                         ["\r\n", "\x1a", "λ"])
        self.assertNotIn("\r", tokens)

    def test_format_replaces_a_file(self):
        grammar = self.folder / "über/words.lark"
        grammar.write_bytes(b'word:   "a"\r\n')
        self.output("format", "über\\words.lark")
        self.assertEqual(grammar.read_bytes(), b'word: "a"\r\n')
        self.assertEqual(sorted(os.listdir(grammar.parent)), ["main.lark", "words.lark"])

    def test_the_server_spells_uris_as_each_editor_does(self):
        for drive in ("file:///z%3A", "file:///Z:"):
            with self.subTest(drive):
                root = drive + quote(str(self.folder))
                main = {"uri": f"{root}/{quote('über')}/main.lark"}
                server = Server(root)
                server.send({"method": "textDocument/didOpen", "params": {"textDocument": {
                    **main, "languageId": "lark", "version": 1, "text": FILES["über/main.lark"]}}})
                places = server.ask("textDocument/definition", {
                    "textDocument": main, "position": {"line": 1, "character": 8}})
                self.assertEqual(server.close(), 0)
                self.assertEqual([place["uri"] for place in places],
                                 [main["uri"].replace("main.lark", "words.lark")])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
