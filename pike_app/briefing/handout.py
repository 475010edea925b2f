"""The handout: one HTML file with the board and the headline numbers, which needs no server and no network.

It holds no model. Every rule that its limits can be dragged to is solved here, and put into words by the code that
serves Explore, so the two cannot disagree.
"""

import base64
import gzip
import hashlib
import html
import json
from pathlib import Path
from string import Template

from pike_app.briefing.rule_families import Family, rule_families
from pike_app.charts.panel.assets import PANEL_STYLE, panel_script
from pike_app.charts.panel.data import Json, board_data
from pike_app.project.project import Project
from pike_app.text.words import Words
from pike_app.views.board import Boards, ruler
from pike_app.views.common import status_warning
from pike_app.views.headline import alarm, headline_data, range_notes
from pike_app.views.outlook import SHOWN_AMOUNTS
from pike_app.views.rivals import Rival, compared_rules
from pike_app.views.solving import solved
from pike_core import __version__
from pike_core.analysis.equilibria import Equilibria, equilibrium

_HERE = Path(__file__).parent


def write_handout(project: Project) -> bytes:
    """The bytes of the file."""
    words = Words.of(project)
    entries = compared_rules(project)
    rules = [entry.rule for entry in entries]
    named = [solved(project.stock, [rule], project.effort) for rule in rules]
    frames = _Frames(project, named[0])
    families = rule_families(project, rules, named)
    starts = []
    for entry, equilibria, ranges in zip(entries, named, range_notes(project, rules), strict=True):
        place, family = next((place, each) for place, each in enumerate(families) if each.holds(entry.rule))
        starts.append(
            {
                "name": entry.name,
                "rule": words.rule(entry.rule),
                "frame": frames.of(equilibria)[0],
                "ranges": ranges,
                "family": place,
                "ruler": ruler(project, entry.rule) | {"stops": list(family.stops)},
            }
        )
    data = {"starts": starts, "first": rules.index(project.rule), "families": list(map(frames.packed, families))}
    script = panel_script("headline", "board") + (_HERE / "handout.js").read_text(encoding="utf-8")
    cautions = [
        line
        for entry, each in zip(entries, named, strict=True)
        for line in status_warning(f"“{entry.name}”", each.outcome())
    ]
    page = Template((_HERE / "handout.html").read_text(encoding="utf-8")).substitute(
        water=html.escape(project.water.name),
        example="<p>This water is only an example, from a published model.</p>" if project.water.preset else "",
        today=html.escape(words.rule(project.today)),
        proposal=html.escape("to keep it" if project.rule == project.today else words.rule(project.rule)),
        table=_table(words, entries, named),
        basis=html.escape(" ".join([*cautions, words.scenario(project)])),
        version=__version__,
        style=PANEL_STYLE,
        # With "<" escaped, no typed name can end the element that holds the data.
        data=json.dumps(data).replace("<", "\\u003c"),
        script=script,
        script_digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return page.encode()


class _Frames:
    """What the handout shows of each rule: Explore's sentence, numbers and board."""

    def __init__(self, project: Project, today: Equilibria) -> None:
        self.project = project
        self.today = today.outcome()
        self.boards = Boards(project, today)

    def of(self, equilibria: Equilibria) -> list[Json]:
        """A frame for each scenario."""
        return [
            headline_data(self.boards.words, outcome, self.today)
            | {"board": board_data(self.boards.chart(board, outcome.rule))}
            for outcome, board in zip(equilibria.outcomes(), self.boards.of(equilibria), strict=True)
        ]

    def packed(self, family: Family) -> str:
        """The frames of a family, as gzip in base 64. Each line has a frame's limits, a tab, and the frame."""
        frames = self.of(equilibrium(self.project.stock, family.rules(), self.project.effort))
        compact = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode
        lines = [f"{compact(frame['board']['limits'])}\t{compact(frame)}" for frame in frames]
        return base64.b64encode(gzip.compress("\n".join(lines).encode(), compresslevel=6, mtime=0)).decode()


def _table(words: Words, entries: list[Rival], named: list[Equilibria]) -> str:
    """Every rule's numbers as plain HTML, which also shows in a viewer that runs no script."""
    header = "".join(
        f"<th>{html.escape(label)}</th>" for label in ("Rule", "Spawning", *map(words.column, SHOWN_AMOUNTS))
    )
    rows = [f"<tr>{header}</tr>"]
    for entry, equilibria in zip(entries, named, strict=True):
        outcome = equilibria.outcome()
        too_low = alarm(words, outcome, "spr")
        warning = f"<small>⚠ {html.escape(too_low)}</small>" if too_low else ""
        cells = [
            f"<th>{html.escape(entry.name)}<small>{html.escape(words.rule(entry.rule))}</small></th>",
            f"<td>{html.escape(words.result(outcome, 'spr'))}{warning}</td>",
            *(f"<td>{html.escape(words.result(outcome, result))}</td>" for result in SHOWN_AMOUNTS),
        ]
        rows.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join(rows)
