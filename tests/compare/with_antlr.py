"""Verdicts and trees against ANTLR's, on random grammars and on a corpus.

Most grammars run in ANTLR's interpreter. Every fiftieth is generated and compiled as Java, since
generated code is what users run.
"""

import json
import random
from pathlib import Path
from typing import Any, Iterator

from antlr_tool import Request, ask_antlr
from comparison import Comparison

SHORT_COUNT = 100
LONG_COUNT = 3000
TEXTS_PER_GRAMMAR = 16
GENERATED_EVERY = 50
TOKENS = "abcd"
OPERATORS = "+*-a"
LONGEST_TEXT = 30
ALIAS_FORMS = [
    ": 'a'", ": ('a')", ": 'a' {}", ": {} 'a'", ": 'a' {true}?", ": 'a' {} {}", ": 'a' | 'c'",
    ": 'a' -> skip", ": 'a' {} -> skip", ": 'a' -> type(B)", ": 'a' -> popMode, more",
    ": 'a' -> popMode, type(B)", ": 'a' -> type(B), popMode", ": 'a' -> type(B), channel(HIDDEN)",
    ": 'a' -> popMode, popMode, more", " options { caseInsensitive = true; }: 'a'"]

# An element is ("token", text), ("rule", name), ("any", spelling), ("end", ""), or
# ("block", alternatives, suffix). An alternative is a list of elements.
Element = tuple[Any, ...]
Rules = dict[str, list[list[Element]]]


def make_element(chance: random.Random, names: list[str], depth: int) -> Element:
    roll = chance.random()
    if roll < 0.3 and depth < 2:
        suffix = chance.choice(["", "", "?", "?", "*", "*", "+", "??", "*?", "+?"])
        least = 1 if suffix[:1] in ("*", "+") else 0
        return ("block", [make_sequence(chance, names, depth + 1, least)
                          for _ in range(chance.choice([1, 1, 2, 3]))], suffix)
    if roll < 0.55 and names:
        return ("rule", chance.choice(names))
    if roll > 0.97:
        return ("any", chance.choice([".", "~'a'", "~('b' | 'c')"]))
    token, end = ("token", chance.choice(TOKENS)), ("end", "")
    if roll > 0.94 and depth == 0:
        return chance.choice([end, ("block", [[end]], "?"), ("block", [[token], [end]], "")])
    return token


def make_sequence(chance: random.Random, names: list[str], depth: int, least: int) -> list[Element]:
    length = max(least, chance.choice([0, 1, 1, 1, 1, 2, 2, 2, 3]))
    return [make_element(chance, names, depth) for _ in range(length)]


def make_operator(chance: random.Random, name: str, later: list[str]) -> list[Element]:
    operand = ("rule", name)
    sign = ("token", chance.choice(OPERATORS))
    shapes: list[list[Element]] = [
        [operand, sign, operand], [operand, sign, operand], [sign, operand], [operand, sign],
        [operand, operand], [operand, sign, operand, ("token", "d"), operand],
        [operand, sign, *make_sequence(chance, later, 1, 1)], [sign, operand, ("token", "d")]]
    return chance.choice(shapes)


def make_rules(chance: random.Random) -> Rules:
    """An alternative calls earlier rules only after a token, which avoids most left recursion."""
    names = [f"r{number}" for number in range(chance.randint(1, 4))]
    rules: Rules = {}
    for number, name in enumerate(names):
        later = names[number + 1:]
        rules[name] = [make_sequence(chance, later, 0, 0) if index == 0 or chance.random() < 0.5
                       else [("token", chance.choice(TOKENS)), *make_sequence(chance, names, 0, 0)]
                       for index in range(chance.randint(1, 3))]
        if chance.random() < 0.35:
            rules[name] = [[("token", chance.choice(TOKENS)), *rest] for rest in rules[name]]
            rules[name] += [make_operator(chance, name, later) for _ in range(chance.randint(1, 4))]
        chance.shuffle(rules[name])
    entries: list[Rules] = [{}, {"top": [[("rule", "r0")]]},
                            {"top": [[("rule", "r0"), ("end", "")]]}]
    return {**chance.choice(entries), **rules}


def spell(element: Element) -> str:
    if element[0] == "block":
        return f"({' | '.join(' '.join(map(spell, items)) for items in element[1])}){element[2]}"
    return {"token": f"'{element[1]}'", "end": "EOF"}.get(element[0], str(element[1]))


def write_grammar(chance: random.Random, rules: Rules) -> str:
    lines = ["grammar G;"]
    for name, alternatives in rules.items():
        lines.append(f"{name}: " + " | ".join(
            "<assoc=right> " * (items[:1] == [("rule", name)] and chance.random() < 0.3) +
            " ".join(map(spell, items)) for items in alternatives) + ";")
    lines += [f"{token.upper()}: '{token}';" for token in TOKENS]
    return "\n".join([*lines, "SPACE: ' ' -> skip;", ""])


def derive(chance: random.Random, rules: Rules) -> list[str]:
    """The tokens of a sentence, or of its start if the derivation grows too long."""
    tokens: list[str] = []
    pending: list[Element] = [("rule", next(iter(rules)))]
    for _ in range(10 * LONGEST_TEXT):
        if not pending or len(tokens) == LONGEST_TEXT:
            break
        kind, value, *suffix = pending.pop()
        if kind == "rule":
            choices = [chance.choice(rules[value]) for _ in range(1 + len(pending) // 3)]
            pending += reversed(min(choices, key=len))
        elif kind == "block":
            least, most = {"": (1, 1), "?": (0, 1), "*": (0, 3), "+": (1, 3)}[suffix[0][:1]]
            for _ in range(chance.randint(least, most)):
                pending += reversed(chance.choice(value))
        elif kind != "end":
            tokens.append(value if kind == "token" else chance.choice(TOKENS))
    return tokens


def make_text(chance: random.Random, rules: Rules) -> str:
    """A third of the texts are damaged. No token matches `#`."""
    tokens = derive(chance, rules)
    if chance.random() < 0.35:
        at = chance.choice([len(tokens), chance.randint(0, len(tokens))])
        tokens[at:at + chance.randint(0, 1)] = chance.choices(TOKENS * 3 + "+#",
                                                              k=chance.randint(0, 3))
    return " ".join(tokens)


def random_requests(comparison: Comparison) -> Iterator[Request]:
    chance = comparison.random
    for number in range(comparison.count):
        rules = make_rules(chance)
        path = comparison.write(f"{number}/G.g4", write_grammar(chance, rules))
        texts = sorted({make_text(chance, rules) for _ in range(TEXTS_PER_GRAMMAR)})
        yield Request(path, next(iter(rules)), texts, generates=number % GENERATED_EVERY == 0)


def corpus_requests(corpus: Path) -> Iterator[Request]:
    """Each folder antlr* has a cases.jsonl, whose cases name a grammar, a start rule and a text."""
    texts: dict[tuple[Path, str], list[str]] = {}
    for path in sorted(corpus.glob("antlr*/cases.jsonl")):
        for case in map(json.loads, path.read_bytes().splitlines()):
            if "start" in case and "text" in case:
                key = (path.parent / case["grammar"], case["start"])
                texts.setdefault(key, []).append(case["text"])
    return (Request(grammar, start, group) for (grammar, start), group in texts.items())


def is_due_to_caches(request: Request, text: str, ours: dict[str, Any],
                     theirs: dict[str, Any]) -> bool:
    """Whether ANTLR differs from us, and agrees once its caches have no say in its predictions."""
    outcome = (ours["tool"]["accepted"], ours.get("native"))
    if outcome == (theirs["accepted"], theirs.get("tree")):
        return False
    [answer] = ask_antlr([Request(request.grammar, request.start, [text], is_steady=True)])
    [steady] = answer["parses"]
    return outcome == (steady["accepted"], steady.get("tree"))


def compare(comparison: Comparison, request: Request, answer: dict[str, Any]) -> None:
    if answer["errors"]:
        comparison.skip("ANTLR refuses the grammar")
        return
    is_random = comparison.folder.resolve() in request.grammar.resolve().parents
    grammar = request.grammar.read_text() if is_random else f"{request.grammar}\n"
    origin = ("generated parsers" if request.generates else
              "random grammars" if is_random else "the corpus")
    answers = comparison.parse(request.grammar, request.texts, "--start", request.start, "--native")
    comparison.expect("grammars that load", len(answers), len(request.texts), grammar)
    for text, ours, theirs in zip(request.texts, answers, answer["parses"]):
        case = f"{grammar}text: {text[:200]!r} {theirs.get('error', '')}"
        if ours["tool"]["accepted"] is None and not is_random:
            comparison.skip("code has a say in the verdict")
            continue
        if is_due_to_caches(request, text, ours, theirs):
            comparison.skip("ANTLR's answer depends on its caches, and without them it agrees")
            continue
        comparison.expect(f"verdicts of {origin}", ours["tool"]["accepted"], theirs["accepted"],
                          case)
        if theirs["accepted"] and ours["tool"]["accepted"]:
            comparison.expect(f"trees of {origin}", ours.get("native"), theirs["tree"], case)


def compare_aliases(comparison: Comparison) -> None:
    """A parser grammar may write a literal only if exactly one token is an alias of it."""
    requests = []
    for number, form in enumerate(ALIAS_FORMS):
        comparison.write(f"alias{number}/L.g4", f"lexer grammar L; B: 'b'; A{form};")
        requests.append(Request(comparison.write(
            f"alias{number}/P.g4", "parser grammar P; options { tokenVocab = L; } s: 'a' EOF;")))
    for form, request, answer in zip(ALIAS_FORMS, requests, ask_antlr(requests), strict=True):
        codes = [found["code"] for report in comparison.ask("check", request.grammar)
                 for found in report["diagnostics"]]
        comparison.expect("forms of alias", "implicit-token" not in codes, not answer["errors"],
                          f"A{form};")


def run(comparison: Comparison) -> None:
    requests = list(random_requests(comparison))
    requests += corpus_requests(comparison.corpus) if comparison.corpus else []
    for request, answer in zip(requests, ask_antlr(requests), strict=True):
        compare(comparison, request, answer)
    compare_aliases(comparison)
