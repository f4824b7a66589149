"""Makes the benchmark's inputs, and the command that parses one with each tool."""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import lark

from measure import Command

HERE = Path(__file__).resolve().parent


@dataclass
class Workshop:
    program: Path
    folder: Path
    corpus: Optional[Path]

    def text(self, workload: str, size: int) -> Path:
        path = self.folder / f"{workload}-{size}.txt"
        if not path.exists():
            command = [sys.executable, str(HERE / "workloads.py"), workload, str(size)]
            path.write_bytes(subprocess.check_output(command))
        return path

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text)
        return path

    def ours(self, grammar: str, text: Path) -> Command:
        """`grammar` is a file in grammars/, or a whole path."""
        return [self.program, "parse", HERE / "grammars" / grammar, text]

    def bison(self, name: str, text: Path) -> Command:
        program = self.folder / f"{name}-bison"
        source = HERE / "baseline" / name
        if not program.exists():
            for step in (["bison", "-d", f"{source}.y"], ["flex", "-Cf", f"{source}.l"],
                         ["cc", "-O2", "-o", str(program), f"{name}.tab.c", "lex.yy.c"]):
                subprocess.run(step, cwd=self.folder, check=True)
        return [program, text]

    def description(self, name: str) -> Path:
        """A grammar as JSON for the peers' drivers: its rules, and its tokens in Lark's order."""
        parser = lark.Lark((HERE / "grammars" / f"{name}.lark").read_text(), lexer="basic")
        tokens = [{"name": token.name, "text": token.pattern.value,
                   "is_literal": token.pattern.type == "str",
                   "is_ignored": token.name in parser.ignore_tokens}
                  for token in sorted(parser.terminals, key=lambda token: -token.pattern.max_width)]
        rules = [[rule.origin.name, [symbol.name for symbol in rule.expansion]]
                 for rule in parser.rules]
        return self.write(f"{name}.json", json.dumps({"tokens": tokens, "rules": rules}))

    def marpa(self, name: str, text: Path) -> Command:
        return ["perl", HERE / "peers/marpa.pl", self.description(name), text]

    def nearley(self, name: str, text: Path) -> Command:
        return ["env", f"NODE_PATH={self.folder}/node_modules", "node", HERE / "peers/nearley.cjs",
                self.description(name), text]

    def lark(self, name: str, text: Path) -> Command:
        return [sys.executable, HERE / "peers/lark_earley.py", HERE / f"grammars/{name}.lark", text]
