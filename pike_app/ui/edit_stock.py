"""A control for every parameter of the stock."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pike_app.project.project import Project
from pike_app.text.words import CURVE_NAMES, Words
from pike_app.ui.display import literal
from pike_app.ui.state import current, keep, set_parameter
from pike_app.ui.widgets import action, bound, choice, editing, open_tab
from pike_app.views.parameters import source_text, value_text
from pike_core.errors import InputError, quoted
from pike_core.parameters import Spec
from pike_core.waters.names import LONGEST_NAME, check_names

_GROUP_ORDER = ("Growth", "Maturity and eggs", "Recruitment", "Natural mortality", "Angling")


def stock_editor(project: Project) -> None:
    """The parameters in use, by group."""
    water, words = project.water, Words.of(project)
    unused = water.stock.unused_parameters()
    with open_tab("stock-groups", _GROUP_ORDER) as group:
        names = [name for name, spec in water.stock.specs().items() if spec.group == group and name not in unused]
        for start in range(0, len(names), 3):
            for column, name in zip(st.columns(3, gap="medium"), names[start : start + 3], strict=False):
                with column:
                    _parameter(project, name, words)
    edits = len(water.stock.differences(water.baseline))
    action(
        f"Reset all ({edits} changed)",
        lambda: keep(replace(current(), water=replace(water, stock=water.baseline))),
        disabled=not edits,
        key="reset-all",
    )
    if not water.preset:
        bound(st.text_input, "Name of this water", "water-name", water.name, editing(_renamed), max_chars=LONGEST_NAME)


def _renamed(project: Project, name: str) -> Project:
    check_names([name], "a stock")
    return replace(project, water=replace(project.water, name=name))


def _parameter(project: Project, name: str, words: Words) -> None:
    spec, value, baseline = (
        project.stock.specs()[name],
        getattr(project.stock, name),
        getattr(project.water.baseline, name),
    )
    key, help_text = (
        f"parameter-{name}",
        f"{f'{spec.symbol} in the paper. ' * bool(spec.symbol)}On the command line: `--set {name}=…`",
    )
    allowed = ""
    with st.container(gap="xsmall"):
        if isinstance(value, bool):
            bound(st.toggle, spec.label, key, value, partial(set_parameter, name), help=help_text)
        elif spec.choices:
            choice(
                st.selectbox,
                spec.label,
                key,
                value,
                {each: CURVE_NAMES[each] for each in spec.choices},
                partial(set_parameter, name),
                help=help_text,
            )
        else:
            low, high, shown = (value_text(each, spec.unit, words.units) for each in (spec.low, spec.high, value))
            allowed = f"{low} to {high} · "
            bound(
                st.text_input,
                words.axis(spec.label, spec.unit),
                key,
                shown,
                partial(_typed, name, spec, words, f"{low} to {high}"),
                help=help_text,
            )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(literal(allowed + source_text(project.water, name)))
            if value != baseline:
                action(
                    "Reset",
                    partial(set_parameter, name, baseline),
                    key=f"reset-{name}",
                    type="tertiary",
                    icon=":material/undo:",
                )


def _typed(name: str, spec: Spec, words: Words, allowed: str, text: str) -> None:
    """A text box takes 4.8e-6 and a decimal comma as typed, and lets a value out of range get its own message."""
    try:
        value = spec.check(name, words.units.read(float(text.replace(",", ".")), spec.unit))
    except ValueError:
        kind = "a whole number" if isinstance(spec.default, int) else "a number"
        raise InputError(
            f"{words.axis(spec.label, spec.unit)} must be {kind} from {allowed}, not {quoted(text)}."
        ) from None
    set_parameter(name, value)
