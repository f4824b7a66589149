"""Writes the table of the characters that do not take one cell in a font of fixed width.

The table is in the repository, so the build does not need this script. To renew it:

    apt-get install unicode-data
    python3 scripts/unicode_widths.py /usr/share/unicode
"""

import itertools
import sys
from pathlib import Path

from unicode_properties import CODE_POINTS, FILES, members, version_of

OUTPUT = Path(__file__).parent.parent / "grammar-syntax/model/width_table.h"
RANGES_IN_LINE = 4
SOFT_HYPHEN = 0xAD

TABLE = """\
// The characters that do not take one cell, as sorted ranges.
// Written by scripts/unicode_widths.py from the Unicode Character Database {version}.
// The data is © Unicode, Inc., and is used under https://www.unicode.org/license.txt
#pragma once

#include <stdint.h>

typedef struct WidthRange {{
    uint32_t first, last, cells;
}} WidthRange;

// clang-format off
static const WidthRange WIDTH_RANGES[] = {{
{rows}}};
// clang-format on
"""


def widths(folder: Path) -> list[int]:
    """The cells of each code point, as terminals count them."""
    wide = members(folder / FILES["ea"], "W", "F", "Wide")
    # Marks and format characters take no room, nor do the later parts of a Hangul syllable.
    unseen = members(folder / "extracted/DerivedGeneralCategory.txt", "Mn", "Me", "Cf")
    unseen |= members(folder / FILES["hst"], "V", "T")
    unseen -= members(folder / "PropList.txt", "Prepended_Concatenation_Mark") | {SOFT_HYPHEN}
    return [0 if code in unseen else 2 if code in wide else 1 for code in range(CODE_POINTS)]


def main(folder: Path) -> None:
    ranges = []
    first = 0
    for cells, run in itertools.groupby(widths(folder)):
        end = first + len(list(run))
        if cells != 1:
            ranges.append(f"{{0x{first:05X}, 0x{end - 1:05X}, {cells}}},")
        first = end
    rows = "".join(f"    {' '.join(ranges[start:start + RANGES_IN_LINE])}\n"
                   for start in range(0, len(ranges), RANGES_IN_LINE))
    OUTPUT.write_text(TABLE.format(version=version_of(folder), rows=rows), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
