"""The measuring board in a file: the catch by length, over a ruler with its zones, over pike drawn to scale."""

import re
from functools import cache

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from pike_app.charts.description import Board, Chart
from pike_app.charts.pike import PIKE_HALF_HEIGHT, PIKE_LENGTH, PIKE_SHAPES

_RELEASE_ZONE = "#E4E4E4"
_LETTERS_AN_INCH = 13
_PIKE_ROOM = 0.21
"""The height of the strip of pike, as a share of the ruler's length."""


def draw_board(chart: Chart, board: Board, figure: Figure, ink: str) -> list[tuple[Artist, str]]:
    """Draw the board on a figure, and return the entries of its legend."""
    catch, ruler, pike = figure.subplots(3, sharex=True, height_ratios=(5, 1.1, 3.6), gridspec_kw={"hspace": 0})
    catch.set(xlim=(0, board.end), ylim=(0, 1.25 * board.top()), ylabel=chart.y_label)
    pike.set_xlabel(chart.x_label)
    legend = _draw_catch(board, catch, ink)
    _draw_ruler(board, ruler, ink)
    _draw_pike(board, pike)
    for zone in board.zones:
        start, end = min(zone.start, board.end), min(zone.end, board.end)
        room = _LETTERS_AN_INCH * figure.get_figwidth() * (end - start) / board.end
        for axes, height, text, weight in (
            (catch, 0.99, zone.catch, "bold"),
            (catch, 0.91, zone.today, "normal"),
            (ruler, 0.92, zone.name, "bold"),
        ):
            if len(text) + 2 <= room:
                place = {"transform": axes.get_xaxis_transform(), "ha": "center", "va": "top"}
                axes.text((start + end) / 2, height, text, place, weight=weight, fontsize=9, color=ink)
    for limit in board.limits:
        for axes in (catch, ruler, pike):
            axes.axvline(limit, color=board.kept.colour, linewidth=1.5, zorder=1)
    return legend


def _draw_catch(board: Board, axes: Axes, ink: str) -> list[tuple[Artist, str]]:
    colour, width = board.kept.colour, 0.9 * board.edges[1]
    pale = to_rgba(colour, 0.3)
    axes.bar(board.kept.x, board.kept.y, width, color=colour)
    axes.bar(board.released.x, board.released.y, width, bottom=board.kept.y, color=pale)
    today = axes.stairs(board.today.y, board.edges, color=ink, linewidth=1.5, linestyle="--", baseline=None)
    legend = [(Patch(color=colour), board.kept.name), (Patch(color=pale, linewidth=0), board.released.name)]
    entries: list[tuple[Artist, str]] = [*legend, (today, board.today.name)]
    if board.measured:
        dots = axes.scatter(board.measured.x, board.measured.y, 22, board.measured.colour, edgecolors=ink, zorder=4)
        entries.append((dots, board.measured.name))
    axes.annotate(
        "★ trophies",
        (board.trophy, 0.25),
        xycoords=axes.get_xaxis_transform(),
        xytext=(-4, 0),
        textcoords="offset points",
        fontsize=9,
    )
    axes.vlines(board.trophy, 0, 0.23, ink, ":", transform=axes.get_xaxis_transform(), linewidth=1)
    axes.tick_params(axis="x", length=0)
    axes.locator_params(axis="y", nbins=4)
    return entries


def _draw_ruler(board: Board, axes: Axes, ink: str) -> None:
    for zone in board.zones:
        colour = to_rgba(board.kept.colour, 0.45) if zone.keep else _RELEASE_ZONE
        axes.axvspan(zone.start, min(zone.end, board.end), color=colour, linewidth=0)
    marks = np.arange(0, board.end + 1e-6, board.edges[1])
    axes.vlines(marks, 0, 0.16, color=ink, linewidth=0.8)
    for mark in marks[2:-1:2]:
        axes.text(mark, 0.17, f"{mark:g}", ha="center", va="bottom", fontsize=8, color=ink)
    axes.set_ylim(0, 1)
    axes.axis("off")


def _draw_pike(board: Board, axes: Axes) -> None:
    """The longest fish lies at the top, and the shortest at the bottom."""
    room = _PIKE_ROOM * board.end
    for position, (length, label) in enumerate(reversed(board.pike)):
        scale = min(length, board.end) / PIKE_LENGTH
        reach = max(0.0, room / 2 - scale * PIKE_HALF_HEIGHT)
        height = reach * (1 - 2 * position / (len(board.pike) - 1)) if len(board.pike) > 1 else 0.0
        placed = Affine2D().scale(scale, -scale).translate(0, height) + axes.transData
        for outline, colour in PIKE_SHAPES:
            axes.add_artist(PathPatch(_path(outline), fc=colour, lw=0, transform=placed, zorder=2, clip_on=False))
        axes.text(min(length, board.end), height, f" {label}", va="center", weight="bold", zorder=3)
    axes.set_ylim(-room / 2, room / 2)
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale(True, axis="y")
    axes.update_datalim([(0, -room / 2), (0, room / 2)])
    axes.margins(y=0)
    axes.set_yticks([])
    axes.set_xticks([])
    axes.spines[:].set_visible(False)


@cache
def _path(outline: str) -> Path:
    codes = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}
    vertices, steps = [], []
    for letter, numbers in re.findall(r"([MLCZ])([^MLCZ]*)", outline):
        points = np.array(numbers.split() or [0, 0], float).reshape(-1, 2)
        vertices.append(points)
        steps += [codes[letter]] * len(points)
    return Path(np.concatenate(vertices), steps)
