"""The controls of the two-sex model."""

from functools import partial

import streamlit as st

from pike_app.ui.state import current, keep, set_setting
from pike_app.ui.widgets import percent_slider, remembered_choice, setting
from pike_app.views.males_and_females import MalesAndFemales
from pike_core.errors import InputError


def fishing_controls(view: MalesAndFemales) -> None:
    """The chance of harvest for each sex, or their total and the males' part; and the unfished λ."""
    settings = view.project.settings
    mode, first, second, growth = st.columns(4, gap="medium")
    with mode, st.container(key="expert-mode"):
        by_sex = remembered_choice(
            st.segmented_control, "Set the fishing by", "sex-mode", {True: "Each sex", False: "Total and part"}
        )
    if by_sex:
        for column, sex in ((first, "female"), (second, "male")):
            with column:
                spec, store = settings.specs()[sex], partial(set_setting, sex)
                percent_slider(
                    f"Legal {sex}s taken a year",
                    sex,
                    getattr(settings, sex),
                    store,
                    f"{spec.label}; {spec.symbol} in the paper.",
                )
    else:
        with first:
            percent_slider(
                "Total of the two chances",
                "sex-total",
                view.total,
                lambda total: _share_out(total, view.part),
                "cf + cm in the paper.",
                most=200.0,
            )
        with second:
            percent_slider(
                "Males' part",
                "sex-part",
                view.part,
                lambda part: _share_out(view.total, part),
                "cm / (cf + cm), the paper's male harvest proportion.",
            )
    with growth, st.container(key="expert-growth"):
        setting(
            "unfished_lambda",
            "λ with no fishing. First-year survival is set to give it; the paper has 1.04.",
            step=0.01,
        )


def _share_out(total: float, part: float) -> None:
    female, male = round(total * (1 - part), 6), round(total * part, 6)
    if max(female, male) > 1:
        raise InputError("That would take more than 100% of one sex. Lower the total, or share it more evenly.")
    keep(current().with_settings(female=female, male=male))
