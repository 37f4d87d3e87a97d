"""Draws a chart for the docs: chart.py OUT.svg < CHART.json, with the tests' Python.

The JSON has `x` and `y`, each a `label` and whether it is `log`, and `series`. A series has a `label`, `points` as
[x, y] or [x, y, text], and optionally a `colour` (a place in the palette) and a matplotlib `style`.
"""

import json
import sys

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

PALETTE: list[str] = ["#c2500f", "#0b6bc4", "#0d8161", "#9a3fb5"]
INK: str = "#171c23"


def draw(chart: dict, path: str) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "glassbox", "font.size": 10})
    figure = Figure(figsize=(8.4, 4.4), layout="constrained")
    axes = figure.subplots()
    for series in chart["series"]:
        colour = PALETTE[series["colour"]] if "colour" in series else INK
        x, y = ([point[axis] for point in series["points"]] for axis in (0, 1))
        axes.plot(x, y, series.get("style", "o-"), color=colour, label=series["label"], markersize=5, linewidth=1.4)
        for *place, text in (point for point in series["points"] if len(point) == 3):
            axes.annotate(text, place, xytext=(4, 4), textcoords="offset points", color=colour, fontsize=8)
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        axis.set_label_text(chart[name]["label"])
        if chart[name].get("log"):
            axes.set(**{f"{name}scale": "log"})
            axis.set_major_locator(LogLocator(subs=(1, 2, 5), numticks=20))
            axis.set(major_formatter=FormatStrFormatter("%g"), minor_formatter=NullFormatter())
    axes.grid(color="#e8e7e2")
    figure.legend(loc="outside right upper", frameon=False, fontsize=9)
    title = f"{chart['y']['label']} against {chart['x']['label']}"
    figure.savefig(path, metadata={"Title": title, "Date": None, "Creator": None} if path.endswith(".svg") else None)


if __name__ == "__main__":
    draw(json.load(sys.stdin), sys.argv[1])
