"""Writes the table of the Unicode properties that ANTLR has and PCRE2 lacks.

The table is in the repository, so the build does not need this script. To renew it:

    apt-get install unicode-data
    python3 scripts/unicode_properties.py /usr/share/unicode
"""

import itertools
import re
import sys
from pathlib import Path
from typing import Iterable, Iterator

OUTPUT = Path(__file__).parent.parent / "grammar-syntax/read/notations/antlr/library/properties.txt"
CODE_POINTS = 0x110000

HEADER = """\
# Written by scripts/unicode_properties.py from the Unicode Character Database {version}.
# The data is © Unicode, Inc., and is used under https://www.unicode.org/license.txt
#
# A line has a property's names, a value's names, and the value's ranges, with `;` between them.
# A binary property has no value. A range is two hexadecimal numbers: how many code points lie
# between it and the range before, and how many more than one it has, which is left out if it is 0.
"""

# The enumerated properties, by their short names.
FILES = {
    "bc": "extracted/DerivedBidiClass.txt",
    "blk": "Blocks.txt",
    "ccc": "extracted/DerivedCombiningClass.txt",
    "dt": "extracted/DerivedDecompositionType.txt",
    "ea": "extracted/DerivedEastAsianWidth.txt",
    "GCB": "auxiliary/GraphemeBreakProperty.txt",
    "hst": "HangulSyllableType.txt",
    "InPC": "IndicPositionalCategory.txt",
    "InSC": "IndicSyllabicCategory.txt",
    "jg": "extracted/DerivedJoiningGroup.txt",
    "jt": "extracted/DerivedJoiningType.txt",
    "lb": "extracted/DerivedLineBreak.txt",
    "nt": "extracted/DerivedNumericType.txt",
    "SB": "auxiliary/SentenceBreakProperty.txt",
    "vo": "VerticalOrientation.txt",
    "WB": "auxiliary/WordBreakProperty.txt",
}
NORMALIZATION = "DerivedNormalizationProps.txt"
QUICK_CHECKS = ["NFC_QC", "NFD_QC", "NFKC_QC", "NFKD_QC"]
RECENT_SCRIPTS = ["Kawi", "Nagm Nag_Mundari"]  # PCRE2 10.42 lacks them.

Record = tuple[range, list[str]]


def loose(name: str) -> str:
    return re.sub(r"[-_ ]", "", name).lower()


def rows(path: Path) -> Iterator[list[str]]:
    """The fields of each line. The defaults, which `@missing` comments give, come first."""
    text = path.read_text(encoding="utf-8")
    for line in re.findall(r"^# @missing:(.*)", text, re.MULTILINE) + text.splitlines():
        if content := line.partition("#")[0].strip():
            yield [field.strip() for field in content.split(";")]


def records(path: Path) -> Iterator[Record]:
    for codes, *fields in rows(path):
        first, _, last = codes.partition("..")
        yield range(int(first, 16), int(last or first, 16) + 1), fields


def members(path: Path, *values: str) -> set[int]:
    return {code for codes, fields in records(path) if fields[0] in values for code in codes}


def table_line(names: Iterable[str], values: Iterable[str], codes: Iterable[int]) -> str:
    ranges = []
    end = 0
    for _, run in itertools.groupby(enumerate(sorted(codes)), lambda pair: pair[1] - pair[0]):
        first, *rest = (code for _, code in run)
        ranges.append(f"{first - end:x}+{len(rest):x}" if rest else f"{first - end:x}")
        end = first + len(rest) + 1
    return ";".join([*(" ".join(dict.fromkeys(map(loose, part))) for part in (names, values)),
                     " ".join(ranges)])


def enumerated_lines(folder: Path, short: str, assignments: Iterable[Record]) -> Iterator[str]:
    names = next(row for row in rows(folder / "PropertyAliases.txt") if row[0] == short)
    values = [row[1:] for row in rows(folder / "PropertyValueAliases.txt") if row[0] == short]
    numbers = {loose(alias): number for number, aliases in enumerate(values) for alias in aliases}
    value_of = [0] * CODE_POINTS
    for codes, fields in assignments:
        value_of[codes.start:codes.stop] = [numbers[loose(fields[-1])]] * len(codes)
    codes_of: list[list[int]] = [[] for _ in values]
    for code, number in enumerate(value_of):
        codes_of[number].append(code)
    return (table_line(names, aliases, codes) for aliases, codes in zip(values, codes_of))


def other_lines(folder: Path) -> Iterator[str]:
    """Binary properties, the POSIX classes as ICU defines them, and ANTLR's own sets of emoji."""
    categories = folder / "extracted/DerivedGeneralCategory.txt"
    everything = set(range(CODE_POINTS))
    digits, spaces = members(categories, "Nd"), members(categories, "Zs")
    graphic = everything - members(categories, "Cc", "Cs", "Cn", "Zs", "Zl", "Zp")
    emoji = members(folder / "emoji/emoji-data.txt", "Emoji")
    pictures = members(folder / "emoji/emoji-data.txt", "Emoji_Presentation")
    keycaps = members(folder / FILES["GCB"], "Regional_Indicator") | set(
        map(ord, "*#0123456789\u00a9\u00ae\u2122\u3030\u303d"))
    sets = {
        "alnum": members(folder / "DerivedCoreProperties.txt", "Alphabetic") | digits,
        "blank": spaces | {ord("\t")},
        "graph": graphic,
        "print": graphic | spaces,
        "xdigit": members(folder / "PropList.txt", "Hex_Digit") | digits,
        "Hyphen": members(folder / "PropList.txt", "Hyphen"),
        "Comp_Ex Full_Composition_Exclusion":
            members(folder / NORMALIZATION, "Full_Composition_Exclusion"),
        "CWKCF Changes_When_NFKC_Casefolded":
            members(folder / NORMALIZATION, "Changes_When_NFKC_Casefolded"),
        "EP": members(folder / "emoji/emoji-data.txt", "Extended_Pictographic"),
        "EmojiRK": keycaps,
        "EmojiNRK": emoji - keycaps,
        "EmojiPresentation=EmojiDefault": emoji & pictures,
        "EmojiPresentation=TextDefault": emoji - pictures,
        "EmojiPresentation=Text": everything - emoji,
    }
    for script in RECENT_SCRIPTS:
        letters = members(folder / "Scripts.txt", *script.split())
        sets[script] = sets[f"sc Script={script}"] = letters
    for name, codes in sets.items():
        names, _, value = name.partition("=")
        yield table_line(names.split(), value.split(), codes)


def version_of(folder: Path) -> str:
    return re.findall(r"\d+\.\d+\.\d+", (folder / "Blocks.txt").read_text(encoding="utf-8"))[0]


def main(folder: Path) -> None:
    assignments = {short: list(records(folder / file)) for short, file in FILES.items()}
    for short in QUICK_CHECKS:
        assignments[short] = [record for record in records(folder / NORMALIZATION)
                              if record[1][0] == short]
    assignments["bpt"] = [(range(CODE_POINTS), ["n"]), *records(folder / "BidiBrackets.txt")]
    lines = [line for short in assignments
             for line in enumerated_lines(folder, short, assignments[short])]
    OUTPUT.write_text(HEADER.format(version=version_of(folder)) +
                      "".join(f"{line}\n" for line in [*lines, *other_lines(folder)]),
                      encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
