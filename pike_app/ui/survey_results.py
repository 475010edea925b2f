"""The controls and sections of a survey's estimates."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from pike_app.project.survey import SurveyWork
from pike_app.text.words import Words
from pike_app.ui import display
from pike_app.ui.widgets import bound, choice, length_input, open_tab, remembered_choice
from pike_app.views.survey.estimates import SECTIONS
from pike_app.views.survey.growth import growth_section
from pike_app.views.survey.section import SurveyView
from pike_core.survey.assessment import MOST_GROUPS, Assessment
from pike_core.survey.size_structure import SIZE_CLASSES, checked_classes

_NATURAL_METHODS = {"pauly": "Pauly's formula", "gislason": "Gislason's formula", "typed": "A value that I type"}


def natural_mortality_controls(work: SurveyWork, words: Words) -> None:
    """The method for natural mortality, and the number that it needs."""
    methods = work.assumptions.methods
    name = "natural_mortality" if methods.natural_method == "typed" else "temperature"
    spec = methods.specs()[name]
    with st.container(horizontal=True, key="expert-mortality"):
        choice(
            st.selectbox,
            "Natural mortality from",
            "survey-natural",
            methods.natural_method,
            _NATURAL_METHODS,
            partial(_set_method, work, "natural_method"),
            help="M. Pauly uses growth and temperature; Gislason uses growth and length.",
        )
        bound(
            st.number_input,
            words.axis(spec.label, spec.unit),
            f"survey-{name}",
            round(words.units.show(getattr(methods, name), spec.unit), 3),
            lambda value: _set_method(work, name, round(words.units.read(value, spec.unit), 6)),
            format="%g",
            step=0.05 if name == "natural_mortality" else 0.5,
            help=f"From {words.amount(spec.low, spec.unit)} to {words.amount(spec.high, spec.unit)}.",
        )


def estimate_tabs(work: SurveyWork, assessment: Assessment, words: Words) -> None:
    """One tab for each kind of estimate; only the open one is drawn."""
    controls: dict[str, Callable[[], None]] = {
        "Weight": partial(_switch, work, "drop_outliers"),
        "Mortality": partial(_catch_curve_controls, work, assessment),
        "Sizes (PSD)": partial(_size_class_controls, work),
    }
    view = SurveyView(assessment, words, work.source)
    with open_tab("survey-tabs", list(SECTIONS)) as name:
        if name in controls:
            controls[name]()
        section = growth_section(view, _growth_labels(assessment)) if name == "Growth" else SECTIONS[name](view)
        display.notices(section.notes, st.info)
        display.charts(section.charts, height=340)
        if section.rows:
            display.table(section.table)


def _set_method(work: SurveyWork, name: str, value: object) -> None:
    work.assume(methods=work.assumptions.methods.changed(**{name: value}))


def _switch(work: SurveyWork, name: str) -> None:
    methods = work.assumptions.methods
    bound(
        st.toggle,
        methods.specs()[name].label,
        f"survey-{name}",
        getattr(methods, name),
        partial(_set_method, work, name),
    )


def _growth_labels(assessment: Assessment) -> np.ndarray | None:
    survey = assessment.survey
    measured = {survey.roles.get(role) for role in ("length", "weight", "age", "count")}
    names = {"": "All fish together"} | {
        header: header
        for header, column in survey.table.columns.items()
        if 1 < len(column.texts) <= 3 * MOST_GROUPS and header not in measured
    }
    header = remembered_choice(
        st.selectbox,
        "Fit a curve for each",
        "survey-by",
        names,
        width=420,
        help="Sex, site or another column. The eight commonest values are fitted.",
    )
    if not header:
        return None
    return survey.fish["sex"].to_numpy() if header == survey.roles.get("sex") else survey.table.columns[header].labels()


def _catch_curve_controls(work: SurveyWork, assessment: Assessment) -> None:
    oldest = len(assessment.numbers_at_age) - 1
    if oldest >= 2:
        first, last = work.assumptions.ages or (int(assessment.numbers_at_age.argmax()), oldest)
        help_text = "Start where fish are fully catchable, usually the most common age."
        bound(
            st.slider,
            "Ages in the catch curve",
            "survey-ages",
            (min(first, oldest), min(last, oldest)),
            lambda ages: work.assume(ages=tuple(ages)),
            min_value=0,
            max_value=oldest,
            help=help_text,
        )
    if assessment.key and assessment.key.unaged.any():
        _switch(work, "use_key")


def _size_class_controls(work: SurveyWork) -> None:
    starts = work.assumptions.size_classes

    def moved(position: int, value: float) -> None:
        new = (*starts[:position], value, *starts[position + 1 :])
        work.assume(size_classes=checked_classes(new))

    for position, (column, name) in enumerate(zip(st.columns(len(starts)), SIZE_CLASSES, strict=True)):
        with column:
            length_input(
                f"{name.capitalize()} from",
                f"survey-class-{name}",
                starts[position],
                partial(moved, position),
                help="Total length. The defaults are for pike.",
            )
