"""The controls of the two-sex model."""

from functools import partial

import streamlit as st

from pike_app.ui.state import current, keep, set_setting
from pike_app.ui.widgets import percent_slider, remembered_choice, setting
from pike_app.views.males_and_females import MalesAndFemales
from pike_core.errors import InputError


def fishing_controls(view: MalesAndFemales) -> None:
    """The chance of harvest for each sex, or their total and the males' part; and the unfished λ."""
    mode, first, second, growth = st.columns(4, gap="medium")
    with mode, st.container(key="expert-mode"):
        modes = {True: "Each sex", False: "Total and part"}
        by_sex = remembered_choice(st.segmented_control, "Set the fishing by", "sex-mode", modes)
    if by_sex:
        with first:
            _chance_slider("female")
        with second:
            _chance_slider("male")
    else:
        with first:
            store = partial(_share_out, part=view.part)
            percent_slider(
                "Total of the two chances", "sex-total", view.total, store, "cf + cm in the paper.", most=200.0
            )
        with second:
            help_text = "cm / (cf + cm), the paper's male harvest proportion."
            percent_slider("Males' part", "sex-part", view.part, partial(_share_out, view.total), help_text)
    with growth, st.container(key="expert-growth"):
        help_text = "λ with no fishing. First-year survival is set to give it; the paper has 1.04."
        setting("unfished_lambda", help_text, step=0.01)


def _chance_slider(sex: str) -> None:
    settings = current().settings
    spec = settings.specs()[sex]
    help_text = f"{spec.label}; {spec.symbol} in the paper."
    percent_slider(f"Legal {sex}s taken a year", sex, getattr(settings, sex), partial(set_setting, sex), help_text)


def _share_out(total: float, part: float) -> None:
    """Set both chances from their total and the males' part of it."""
    female = round(total * (1 - part), 6)
    male = round(total * part, 6)
    if max(female, male) > 1:
        raise InputError("That would take more than 100% of one sex. Lower the total, or share it more evenly.")
    keep(current().with_settings(female=female, male=male))
