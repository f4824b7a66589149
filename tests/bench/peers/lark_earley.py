"""lark_earley.py GRAMMAR INPUT: exits 0 if Lark's Earley parser accepts. It builds no tree."""

import sys
from pathlib import Path

import lark

parser = lark.Lark(Path(sys.argv[1]).read_text(), lexer="basic", ambiguity="forest")
try:
    parser.parse(Path(sys.argv[2]).read_text())
except lark.UnexpectedInput:
    sys.exit(1)
