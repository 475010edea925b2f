"""Which rule is best for each goal, and which is the compromise?"""

from functools import partial

import streamlit as st

from pike_app.ui import display
from pike_app.ui.files import need_stock
from pike_app.ui.state import current
from pike_app.ui.widgets import action, open_tab, remembered_choice, setting
from pike_app.ui.workshop import group_editor, propose
from pike_app.views.best_rule import GOAL_NAMES, BestRule, floor_sentence
from pike_app.views.rule_map import RuleMap
from pike_core.analysis.optimiser import GOALS, FloorUnmetError

need_stock()
project = current()
top = st.container()
goal, floor, use = st.columns([5, 3, 2], vertical_alignment="bottom", gap="medium")
with goal:
    setting("goal", "The compromise weighs the four goals equally, and gives none of them up.", GOAL_NAMES, wrap=True)
with floor:
    setting("min_spr", "Rules that leave less of the unfished spawning than this are not allowed to win.", step=0.05)
try:
    with display.progress("Trying every rule…") as progress:
        view = BestRule(project, progress)
except FloorUnmetError as error:
    with top:
        display.lead(floor_sentence(project, error))
    st.stop()

with top:
    display.lead(view.sentence())
    display.metrics(view.metrics())
with use:
    action("Propose the best rule", partial(propose, view.best.rule), disabled=view.best.rule == project.rule)
display.notices(view.warnings())

left, right = st.columns(2, gap="medium")
with left:
    plane = RuleMap(view)
    display.chart(plane.chart(), height=460, on_click=lambda x, y: propose(plane.rule_at(x, y)))
    st.caption("Click a rule to propose it. The top strip holds minimum lengths, and ends in catch-and-release.")
with right:
    trade_off, names = st.container(), {name: GOAL_NAMES[name] for name in GOALS}
    with st.container(horizontal=True, key="expert-goals"):
        across = remembered_choice(st.selectbox, "Goal across", "across", names, start=1)
        up = remembered_choice(st.selectbox, "Goal up", "up", names, start=3)
    with trade_off:
        display.chart(view.trade_off(across, up), height=420)

with open_tab("best-tabs", ["Winners", "Stakeholder groups", "Robustness", "Eggs by age", "Against effort"]) as tab:
    if tab == "Winners":
        display.table(view.winners_table())
    elif tab == "Stakeholder groups":
        if project.groups:
            sentence, favourites = view.groups()
            st.markdown(f"**{display.literal(sentence)}**")
            display.table(favourites)
        group_editor(project)
    elif tab == "Robustness":
        best = remembered_choice(
            st.segmented_control, "Test", "robust", {True: "The best rule", False: "The proposed rule"}
        )
        display.table(view.robustness(view.best.rule if best else project.rule))
    elif tab == "Eggs by age":
        display.chart(view.eggs_by_age(), height=360)
    else:
        with display.progress("Trying every rule at each effort…") as progress:
            trend = view.effort_trend(progress)
        display.chart(trend, height=360)
