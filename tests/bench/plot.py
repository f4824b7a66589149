"""Draws groups of bars on a logarithmic scale, as SVG."""

import math
from html import escape

LEFT, DECADE, ROW = 190, 110, 20


def draw_bars(title: str, groups: dict[str, dict[str, float]]) -> str:
    """The first bar of each group stands out."""
    def across(value: float) -> float:
        return LEFT + DECADE * math.log10(max(value, 0.5) / 0.5)

    bars = []
    top = 50
    for group, values in groups.items():
        bars.append(f'<text x="12" y="{top + 13}" font-weight="bold">{escape(group)}</text>')
        for place, (name, value) in enumerate(values.items()):
            label = f"{value:.1f}" if value < 10 else f"{value:,.0f}"
            bars += [f'<text x="{LEFT - 8}" y="{top + 13}" text-anchor="end">{escape(name)}</text>',
                     f'<rect x="{LEFT}" y="{top + 2}" width="{across(value) - LEFT:.0f}" '
                     f'height="{ROW - 5}" fill="{"#9aa4af" if place else "#0969da"}"/>',
                     f'<text x="{across(value) + 6:.0f}" y="{top + 13}">{label}×</text>']
            top += ROW
        top += ROW // 2
    grid = [f'<path d="M{across(10 ** power):.0f} 44V{top}" stroke="#d8dee4"/>'
            f'<text x="{across(10 ** power):.0f}" y="{top + 16}" text-anchor="middle">'
            f'{10 ** power:,}×</text>' for power in range(5)]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="790" height="{top + 28}" '
        'font-family="sans-serif" font-size="13" fill="#1f2328">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<text x="12" y="26" font-size="15">{escape(title)} (logarithmic; less is better)</text>',
        *grid, *bars, "</svg>\n"])
