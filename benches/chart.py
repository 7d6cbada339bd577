#!/usr/bin/env python3
"""Draws docs/ratios.svg: `cargo bench | ./chart.py > ../docs/ratios.svg`.

Each table of the benchmarks is a line, each of its rows a dot, and their geometric mean a bar.
"""

import math
import re
import statistics
import sys

TABLES = ["validators", "lexers", "search", "user agents", "is_match", "replace_all", "sets"]
COLUMNS = {"ratio": "#1f6fb5", "ratio, simd": "#c8571b"}
LOW, HIGH = 0.2, 40
LEFT, RIGHT, TOP, PITCH = 130, 580, 30, 20


def read_ratios(lines):
    """The ratios of each table and column."""
    ratios, head = {}, None
    for line in lines:
        cells = [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
        if "ratio" in cells:
            head = cells
        elif head and len(cells) == len(head):
            for column, cell in zip(head, cells):
                if column in COLUMNS and re.fullmatch(r"[0-9.]+", cell):
                    ratios.setdefault((head[0].split(",")[0], column), []).append(float(cell))
    return ratios


def place(ratio):
    """Ratios beyond the axis are drawn at its ends."""
    share = math.log(min(max(ratio, LOW), HIGH) / LOW) / math.log(HIGH / LOW)
    return round(LEFT + share * (RIGHT - LEFT))


def draw(ratios):
    series = [(table, column) for table in TABLES for column in COLUMNS if (table, column) in ratios]
    if not series:
        sys.exit("no table of ratios on standard input: pipe in the output of `cargo bench`")
    bottom = TOP + PITCH * len(series)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="640" height="{bottom + 24}" '
        'font-family="sans-serif" font-size="12">'
    )
    yield '<rect width="100%" height="100%" fill="white"/>'
    yield f'<text x="{LEFT}" y="16">Speed over the fastest peer. Dot: a workload. Bar: the mean.</text>'
    for tick in (0.25, 0.5, 1, 2, 4, 8, 16, 32):
        x, shade = place(tick), "black" if tick == 1 else "#ddd"
        yield f'<path d="M{x} {TOP - 4}V{bottom}" stroke="{shade}"/>'
        yield f'<text x="{x}" y="{bottom + 15}" text-anchor="middle">{tick}×</text>'
    for number, (table, column) in enumerate(series):
        y, values = TOP + PITCH * number + PITCH // 2, ratios[table, column]
        mean = statistics.geometric_mean(values)
        dots = "".join(f'<circle cx="{place(value)}" cy="{y}" r="3"/>' for value in values)
        yield f'<g fill="{COLUMNS[column]}"><g opacity=".4">{dots}</g>'
        yield f'<text x="8" y="{y + 4}">{table}{column.removeprefix("ratio")}</text>'
        yield f'<rect x="{place(mean) - 1}" y="{y - 8}" width="3" height="16"/>'
        yield f'<text x="{RIGHT + 18}" y="{y + 4}">{mean:.1f}×</text></g>'
    yield "</svg>"


print("\n".join(draw(read_ratios(sys.stdin))))
