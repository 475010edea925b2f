"""How far can I trust this?"""

import streamlit as st

from pike_app.text.words import Words
from pike_app.ui import display
from pike_app.ui.files import need_stock
from pike_app.ui.state import current
from pike_app.ui.widgets import open_tab, remembered_choice
from pike_app.views import evidence
from pike_core.engine.results import HEADLINE_RESULTS
from pike_core.evidence.papers import PAPERS
from pike_core.general.stock import GeneralStock

project, top = current(), st.container()
with open_tab("evidence-tabs", ["The papers beside PikeLab", "Sensitivity", "Limits and sources"]) as tab:
    if tab == "The papers beside PikeLab":
        paper = remembered_choice(
            st.segmented_control, "Model", "paper", {key: each.topic for key, each in PAPERS.items()}
        )
        with st.spinner("Computing our side of the paper's results…"):
            rows = evidence.comparisons(paper)
        with top:
            display.lead(evidence.agreement_sentence(paper))
        st.caption(display.literal(PAPERS[paper].reference))
        display.table(evidence.comparison_table([row for row in rows if not (row.table and row.agrees)]))
        if chart := evidence.agreement_chart(paper):
            display.chart(chart, height=380)
            with st.expander("Every figure in that table"):
                display.table(evidence.comparison_table([row for row in rows if row.table]))
    elif tab == "Sensitivity":
        need_stock()
        names = {result: Words.of(project).label(result) for result in HEADLINE_RESULTS}
        names |= {"minimum": "Best minimum length"} if isinstance(project.stock, GeneralStock) else {}
        result = remembered_choice(st.segmented_control, "Result", "tornado", names)
        with display.progress("Changing each parameter in turn…") as progress:
            tornado = (
                evidence.best_minimum_chart(project, progress)
                if result == "minimum"
                else evidence.sensitivity_chart(project, result, progress)
            )
        with top:
            display.lead(evidence.tornado_sentence(tornado))
        display.chart(tornado)
        st.caption(display.literal(tornado.caption))
    else:
        with top:
            display.lead("These are models: they are better at ranking rules than at forecasting any one year's catch.")
        for title, lines in (
            ("What the models leave out", evidence.LIMITS),
            ("Where the reference lake departs from its paper", evidence.DEPARTURES),
            ("Sources", [each.reference for each in PAPERS.values()]),
        ):
            st.subheader(title, anchor=False)
            st.markdown("\n".join(f"- {display.literal(line)}" for line in lines))
