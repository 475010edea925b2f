"""Best rule's cards and controls, and its search on one stock."""

import html
from dataclasses import replace
from functools import partial

import streamlit as st

from pike_app.project.project import Project
from pike_app.text.words import Words
from pike_app.ui import display
from pike_app.ui.meeting_page import meeting_page_button
from pike_app.ui.ruler import ruler_html
from pike_app.ui.state import current, set_setting
from pike_app.ui.widgets import action, editing, length_input, open_tab, percent_slider, remembered_choice, setting
from pike_app.ui.workshop import group_editor, propose
from pike_app.views.advice import AdviceView, Card, Line
from pike_app.views.best_rule import GOAL_NAMES, BestRule, floor_sentence
from pike_app.views.rule_map import RuleMap
from pike_core.advice.options import shortest_allowed
from pike_core.analysis.optimiser import FloorUnmetError
from pike_core.rules import Rule


def option_cards(view: AdviceView) -> None:
    """A card for each option, with a button that proposes it."""
    with st.container(horizontal=True, key="options"):
        for card in view.cards:
            with st.container(border=True, height="stretch", vertical_alignment="distribute"):
                st.html(_card_html(card, view.words))
                proposed = card.rule == view.project.rule
                action(
                    "This is the proposal" if proposed else "Propose this rule",
                    partial(propose, card.rule),
                    key=f"propose-{card.options[0]}",
                    icon=":material/check:" if proposed else None,
                    disabled=proposed,
                    width="stretch",
                )


def proposal_page(view: AdviceView) -> None:
    """The meeting's page, once an option is the proposal. Before that, it would be about a rule that is not shown."""
    if any(card.rule == view.project.rule for card in view.cards):
        meeting_page_button()
    else:
        rule = display.literal(view.words.the_rule(view.project.rule))
        st.caption(f"The proposal is still {rule}. Propose an option to get a page on it for the meeting.")


def floor_control() -> None:
    """The least spawning that a safe rule must leave."""
    percent_slider(
        "Least spawning to leave",
        "min_spr",
        current().settings.min_spr,
        partial(set_setting, "min_spr"),
        "The danger line on every page: SPR, as a share of the spawning with no fishing. 35% is usual.",
        step=5.0,
    )


def shortest_control() -> None:
    """The shortest limit that a suggested rule may have."""
    project = current()
    length_input(
        "Shortest limit allowed",
        "shortest",
        shortest_allowed(project.today, project.shortest),
        editing(lambda old, length: replace(old, shortest=round(length, 6))),
        help="No rule that PikeLab suggests lets shorter pike be kept. It is often set by law.",
    )


def search_on_one_stock(project: Project) -> None:
    """Every pair of limits, scored for one goal or for the stakeholder groups."""
    scope = "A finer search on this stock, with no bag."
    if project.water.description:
        scope = (
            "A finer search on the typical stock alone, with no bag. Its winners often only just clear the danger "
            "line, so check on Compare that one is safe."
        )
    st.caption(f"{scope} It shows how flat the choice is, and what each group would like.")
    setting("goal", "The compromise weighs the four goals equally, and gives none of them up.", GOAL_NAMES, wrap=True)
    try:
        with display.progress("Trying every rule…") as progress:
            view = BestRule(project, progress)
    except FloorUnmetError as error:
        st.warning(display.literal(floor_sentence(project, error)))
        return
    _finding("search-finding", view.sentence(), "Propose that rule", view.best.rule if view.best else None)
    display.notices(view.warnings())
    with open_tab(
        "best-tabs", ["Map", "Winners", "Stakeholder groups", "Robustness", "Eggs by age", "Against effort"]
    ) as tab:
        _search_tab(view, tab)


def _finding(key: str, sentence: str, label: str, rule: Rule | None) -> None:
    """A sentence, beside a button that proposes its rule."""
    with st.container(horizontal=True, vertical_alignment="center", key=key):
        st.markdown(f"**{display.literal(sentence)}**", width="stretch")
        if rule:
            action(label, partial(propose, rule), disabled=rule == current().rule)


def _search_tab(view: BestRule, tab: str) -> None:
    if tab == "Map" and view.best:
        plane = RuleMap(view)
        display.chart(plane.chart(), height=460, on_click=lambda x, y: propose(plane.rule_at(x, y)))
        st.caption("Click a rule to propose it. The top strip holds minimum lengths, and ends in catch-and-release.")
    elif tab == "Winners":
        display.table(view.winners_table())
    elif tab == "Stakeholder groups":
        if view.project.groups:
            sentence, favourites, fairest = view.groups()
            _finding("fairest-finding", sentence, "Propose the fairest rule", fairest)
            display.table(favourites)
        group_editor(view.project)
    elif tab == "Robustness":
        best = remembered_choice(
            st.segmented_control, "Test", "robust", {True: "The best rule", False: "The proposed rule"}
        )
        display.table(view.robustness(view.best.rule if best and view.best else view.project.rule))
    elif tab == "Eggs by age":
        display.chart(view.eggs_by_age(), height=360)
    elif tab == "Against effort":
        with display.progress("Trying every rule at each effort…") as progress:
            trend = view.effort_trend(progress)
        display.chart(trend, height=360)


def _card_html(card: Card, words: Words) -> str:
    lines = "".join(map(_line_html, card.lines))
    return (
        f"<div class='pike-card'><div class='aim'>{html.escape(card.aim)}</div>"
        f"<div class='meaning'>{html.escape(card.meaning)}</div>"
        f"<div class='rule'>{html.escape(card.title)}</div>{ruler_html(card.rule, card.colour, words)}"
        f"<dl>{lines}</dl><p>{html.escape(card.safety)}</p></div>"
    )


def _line_html(line: Line) -> str:
    label, middle, detail = map(html.escape, (line.label, line.headline.middle, line.detail))
    span = f" <span>({html.escape(line.headline.span)})</span>" if line.headline.span else ""
    return f"<dt>{label}</dt><dd><b>{middle}</b>{span}<small>{detail}</small></dd>"
