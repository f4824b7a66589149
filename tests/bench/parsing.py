"""The benchmarks of `earley-ls parse` and `earley-ls check`."""

import json
import math
import re
import subprocess

import synthetic
from measure import measure, print_table
from plot import draw_bars
from workshop import HERE, Workshop

LARGE = 20_000_000
SMALL = 200_000
TOKEN_GRAMMARS = ["json", "arithmetic", "statements"]


def count_tokens(shop: Workshop, name: str, text: str) -> int:
    tokens = json.loads(shop.description(name).read_text())["tokens"]
    kept = [re.escape(token["text"]) if token["is_literal"] else token["text"]
            for token in tokens if not token["is_ignored"]]
    ignored = "|".join(token["text"] for token in tokens if token["is_ignored"])
    lexer = re.compile(f"{ignored}|(?P<kept>{'|'.join(kept)})")
    return sum(match["kept"] is not None for match in lexer.finditer(text))


def speed(shop: Workshop) -> None:
    """20 MB beside bison+flex"""
    statements = (HERE / "grammars/statements.lark").read_text()
    dynamic = shop.write("dynamic.lark", statements.replace("@lexer basic", "@lexer dynamic"))
    cases = [(name, name, f"{name}.lark") for name in TOKEN_GRAMMARS]
    cases += [("JSON by character", "json", "json.abnf"),
              ("statements, dynamic lexer", "statements", str(dynamic))]
    rows = []
    for title, name, grammar in cases:
        text = shop.text(name, LARGE)
        ours, bison = measure(shop.ours(grammar, text), shop.bison(name, text))
        small = shop.text(name, SMALL).read_text()
        tokens = count_tokens(shop, name, small) * LARGE / len(small)
        beside_text = ours.megabytes * 1e6 - text.stat().st_size
        rows.append([title, f"{bison.seconds:.3f}", f"{ours.seconds:.3f}",
                     f"{ours.seconds / bison.seconds:.1f}x", f"{ours.megabytes:.0f}",
                     f"{beside_text / tokens:.1f}"])
    print_table("20 MB beside bison+flex",
                ["input", "bison+flex s", "earley-ls s", "ratio", "peak MB", "bytes a token"], rows)


def peers(shop: Workshop) -> None:
    """other Earley parsers; also draws peers.svg"""
    tools = {"earley-ls": lambda name, text: shop.ours(f"{name}.lark", text),
             "nearley": shop.nearley, "Marpa::R2": shop.marpa, "Lark": shop.lark}
    sizes = {"earley-ls": LARGE, "nearley": 10 * SMALL, "Marpa::R2": 10 * SMALL, "Lark": SMALL}
    ratios: dict[str, dict[str, float]] = {}
    rows = []
    for name in TOKEN_GRAMMARS:
        tiny = shop.text(name, 100)
        broken = shop.write("broken.txt", tiny.read_text() + ")")
        measure(*(tool(name, broken) for tool in [shop.bison, *tools.values()]), status=1)
        bison, = measure(shop.bison(name, shop.text(name, LARGE)))
        ratios[name] = {}
        for title, tool in tools.items():
            whole, start = measure(tool(name, shop.text(name, sizes[title])), tool(name, tiny))
            ratio = (whole.seconds - start.seconds) / sizes[title] / (bison.seconds / LARGE)
            ratios[name][title] = ratio
            rows.append([name, title, f"{sizes[title] / 1e6:g}", f"{ratio:.1f}x",
                         f"{whole.megabytes:.0f}"])
    print_table("Earley parsers: time for each byte, as a multiple of bison+flex's",
                ["input", "parser", "input MB", "ratio", "peak MB"], rows)
    shop.write("peers.svg", draw_bars("CPU time as a multiple of bison+flex", ratios))


def scaling(shop: Workshop) -> None:
    """growth at ten times the size"""
    cases = [(name, f"{name}.lark") for name in TOKEN_GRAMMARS] + [("json", "json.abnf")]
    cases += [(name, f"{name}.lark") for name in ("right-recursion", "lookahead-recursion")]
    rows = []
    for name, grammar in cases:
        small, large = measure(*(shop.ours(grammar, shop.text(name, size))
                                 for size in (LARGE // 10, LARGE)))
        rows.append([grammar, f"{large.seconds / small.seconds:.1f}x",
                     f"{large.megabytes / small.megabytes:.1f}x"])
    print_table("From 2 MB to 20 MB", ["grammar", "time", "peak memory"], rows)


def hard(shop: Workshop) -> None:
    """the cubic and the quadratic case"""
    rows = []
    for name, workload, size in (("catalan", "catalan", 400),
                                 ("palindrome", "right-recursion", 10_000)):
        whole, half = measure(*(shop.ours(f"{name}.lark", shop.text(workload, count))
                                for count in (size, size // 2)))
        marpa, = measure(shop.marpa(name, shop.text(workload, size)))
        rows.append([f"{name}, {size:,}", f"{whole.seconds:.2f}", f"{whole.megabytes:.0f}",
                     f"n^{math.log2(whole.seconds / half.seconds):.1f}", f"{marpa.seconds:.2f}",
                     f"{marpa.megabytes:.0f}"])
    print_table("Counted by earley-ls, only recognised by Marpa::R2",
                ["input", "earley-ls s", "peak MB", "growth", "Marpa::R2 s", "peak MB"], rows)


def reading(shop: Workshop) -> None:
    """`check` on a Bison grammar of 3,000 rules"""
    grammar = shop.write("large.y", synthetic.bison_grammar())
    ours, bison = measure([shop.program, "check", grammar],
                          ["bison", "-o", shop.folder / "large.c", grammar])
    print_table("A Bison grammar of 3,000 rules", ["bison s", "earley-ls check s", "bison takes"],
                [[f"{bison.seconds:.2f}", f"{ours.seconds:.3f}",
                  f"{bison.seconds / ours.seconds:.0f}x"]])


def real(shop: Workshop) -> None:
    """TOML and CommandTalk; needs --corpus"""
    if not shop.corpus:
        return
    toml = shop.corpus / "abnf/toml"
    joined = "\n".join(path.read_text() for path in sorted(toml.glob("samples/valid/**/*.toml")))
    rows = []
    for size in (SMALL, 10 * SMALL):
        text = shop.write("joined.toml", joined * (size // len(joined)))
        command = shop.ours(str(toml / "toml.abnf"), text)
        cost, = measure(command)
        parses = json.loads(subprocess.check_output([*command, "--format", "json"]))["parses"]
        rows.append([f"TOML, {size / 1e6:g} MB, {parses} parses", f"{cost.seconds:.2f}",
                     f"{cost.megabytes:.0f}"])
    talk = "commandtalk/commandtalk.cfg"
    cases = map(json.loads, (shop.corpus / "cfg/cases.jsonl").read_text().splitlines())
    sentences = [case["text"] for case in cases if case["grammar"] == talk and case.get("accepted")]
    sentence = max(sentences, key=len)
    cost, = measure(shop.ours(str(shop.corpus / "cfg" / talk), shop.write("talk.txt", sentence)))
    rows.append([f"CommandTalk, read and then {len(sentence.split())} words",
                 f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}"])
    print_table("Real grammars", ["work", "earley-ls s", "peak MB"], rows)
