"""A project as URL parameters. docs/files.md lists them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from pike_app.project.model_options import SHORT_NAMES, as_options, as_text, option_changes
from pike_app.project.project import Project, Stakeholders
from pike_app.project.settings import Settings
from pike_core.engine.fishing import checked_effort
from pike_core.errors import InputError, quoted
from pike_core.rules import parse_rule
from pike_core.waters.water import PRESETS

OWN_STOCK = "own"
"""Stands for a stock that a link cannot carry."""

Parameters = dict[str, list[str]]

_MOST_VALUES = 150
_MOST_PROBLEMS = 6


@dataclass(frozen=True)
class OpenedLink:
    """What a link gave. Each part that could not be used has a problem, and the other parts stand."""

    project: Project
    problems: list[str]
    stock_missing: bool
    notes_missing: bool


def link_parameters(project: Project, stock_missing: bool = False) -> Parameters:
    """The scenario in full, and whatever else differs from the defaults."""
    default, preset = Project(), None if stock_missing else project.water.preset
    pairs = [("stock", preset or OWN_STOCK), ("rule", str(project.rule)), ("today", str(project.today))]
    pairs.append(("effort", as_text(project.effort)))
    if preset:
        pairs += as_options(project.stock.differences(project.water.baseline))
    pairs += [(name, as_text(value)) for name, value in project.settings.differences(default.settings).items()]
    if project.candidates != default.candidates:
        pairs += [("pin", f"{each.rule}~{each.name}") for each in project.candidates] or [("pin", "-")]
    if project.groups != default.groups:
        weighted = [f"{','.join(map(as_text, each.weights))}~{each.name}" for each in project.groups]
        pairs += [("group", text) for text in weighted or ["-"]]
    if project.notes:
        pairs.append(("notes", "omitted"))
    parameters: Parameters = {}
    for name, value in pairs:
        parameters.setdefault(name, []).append(value)
    return parameters


def open_link(parameters: Mapping[str, list[str]]) -> OpenedLink:
    """The project that a link describes."""
    pairs = [(name, value) for name, values in parameters.items() for value in values]
    problems = [f"The link has more than {_MOST_VALUES} settings; the rest are not used."] * (len(pairs) > _MOST_VALUES)
    pending = sorted(pairs[:_MOST_VALUES], key=lambda pair: pair[0] != "stock")
    project = Project()
    project = replace(project, candidates=() if "pin" in parameters else project.candidates)
    project = replace(project, groups=() if "group" in parameters else project.groups)
    # Two parameters can limit each other, so one that fails is tried again when the others are in place.
    for last_try in (False, True):
        failed = []
        for name, value in pending:
            try:
                project = _with(project, name, value)
            except InputError as error:
                failed.append((name, value))
                problems += [f"The link's {quoted(name, 30)} is not used. {error}"] * last_try
        pending = failed
    single = [
        name for name, values in parameters.items() if len(set(values)) > 1 and name not in ("set", "pin", "group")
    ]
    problems += [f"The link gives {quoted(name, 30)} more than once; the last is used." for name in single]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"The link has {len(problems) - _MOST_PROBLEMS} more faults."]
    return OpenedLink(project, problems, parameters.get("stock", [])[-1:] == [OWN_STOCK], "notes" in parameters)


def _with(project: Project, name: str, value: str) -> Project:
    if name == "notes" or (name, value) in (("stock", OWN_STOCK), ("pin", "-"), ("group", "-")):
        return project
    if name == "stock":
        if value not in PRESETS:
            raise InputError(f"The stock must be one of {', '.join(PRESETS)}, not {quoted(value)}.")
        return project.on_water(PRESETS[value])
    if name == "rule":
        return replace(project, rule=parse_rule(value))
    if name == "today":
        return replace(project, today=parse_rule(value))
    if name == "effort":
        return replace(project, effort=checked_effort(value))
    if name in SHORT_NAMES or name == "set":
        return project.with_parameters(**option_changes(project.stock, name, value))
    if name in Settings.specs():
        return project.with_settings(**{name: value})
    content, _, title = value.partition("~")
    if name == "pin":
        return project.pinned(title or content, parse_rule(content))
    if name == "group":
        return replace(project, groups=(*project.groups, Stakeholders(title, _weights(content))))
    raise InputError("PikeLab has no such setting.")


def _weights(text: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, text.split(",")))
    except ValueError:
        raise InputError(f"A group's weights must be numbers, not {quoted(text)}.") from None
