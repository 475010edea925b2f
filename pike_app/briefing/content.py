"""What a briefing says, whatever its form."""

from collections.abc import Sequence
from dataclasses import dataclass

from pike_app.charts.description import Chart
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import Words
from pike_app.views.compare import Compare
from pike_app.views.evidence import LIMITS
from pike_app.views.parameters import source_text, value_text
from pike_core import __version__
from pike_core.engine.results import HEADLINE_RESULTS, QUANTITIES, SPR_LIMIT
from pike_core.evidence.papers import PAPERS
from pike_core.lake.stock import LakeStock
from pike_core.waters.water import DEFAULT

VERSION = f"Made with PikeLab {__version__}. All results are model estimates."


@dataclass(frozen=True)
class Part:
    """A heading, then any of paragraphs, a list, a table and charts, in that order."""

    heading: str
    paragraphs: Sequence[str] = ()
    bullets: Sequence[str] = ()
    table: Table | None = None
    charts: Sequence[Chart] = ()


@dataclass(frozen=True)
class Briefing:
    """A title and its parts. `view` has the numbers behind them."""

    title: str
    parts: list[Part]
    view: Compare


def briefing(project: Project) -> Briefing:
    """The comparison of a project's candidates, for people who were not in the room."""
    view = Compare(project.with_settings(presenting=False))
    words, everyone = view.words, range(len(view.entries))
    question = (
        f"Which length rule suits this water? Today it has {words.the_rule(project.today)}, at an "
        f"angling effort of {words.effort(project)}. These are the candidates."
    )
    terms = [f"{words.label(result)}: {QUANTITIES[result].meaning}" for result in HEADLINE_RESULTS]
    notes = [line for line in project.notes.splitlines() if line.strip()]
    papers = (
        ["lake"]
        if isinstance(project.stock, LakeStock)
        else ["general", "lake"] + ["survey"] * (not project.water.preset)
    )
    parts = [
        Part("The question", [question], [view.title(entry) for entry in view.entries[1:]]),
        Part("The finding", [view.sentence()], view.warnings()),
        *[Part("Notes", notes)] * bool(notes),
        Part(
            "Scorecard",
            table=view.scorecard(),
            charts=[view.score_chart(result) for result in ("spr", "harvest", "yield_kg", "trophy_catch")],
        ),
        Part(
            "The years after a change",
            table=view.milestone_table() if project.rivals else None,
            charts=view.path_charts(),
        ),
        Part("Risk", table=view.risk_table(), charts=view.risk_charts(everyone)),
        Part("Assumptions", [words.scenario(project)], _changed_parameters(project, words)),
        Part("Terms", bullets=[*terms, f"Danger line: an SPR under {SPR_LIMIT} counts as too little spawning."]),
        Part("The model's limits", bullets=LIMITS),
        Part("Sources and version", [VERSION], [PAPERS[paper].reference for paper in papers]),
    ]
    return Briefing(f"{project.water.name}: a choice of length rules", parts, view)


def _changed_parameters(project: Project, words: Words) -> list[str]:
    lines = []
    for name, spec in project.stock.specs().items():
        if project.water.origin(name) != DEFAULT:
            shown = value_text(getattr(project.stock, name), spec.unit, words.units, digits=4)
            lines.append(f"{words.axis(spec.label, spec.unit)}: {shown}; {source_text(project.water, name)}.")
    return lines or ["Every parameter has its published or default value."]
