"""How do our candidate rules rank, how long until they work, and how sure is that?"""

import streamlit as st

from pike_app.ui import display
from pike_app.ui.briefing import briefing_downloads
from pike_app.ui.files import need_stock, project_file_controls
from pike_app.ui.notes import notes_control
from pike_app.ui.state import current
from pike_app.ui.widgets import open_tab, remembered_choice, setting
from pike_app.ui.workshop import candidate_editor
from pike_app.views.compare import MAIN_RESULTS, Compare
from pike_core.engine.results import QUANTITIES

need_stock()
project = current()
view = Compare(project)
display.lead(view.sentence())
display.table(view.scorecard())
display.notices(view.warnings())
with st.expander("Add, rename or remove candidates"):
    candidate_editor(project)

with open_tab("compare-tabs", ["Ranking", "The years after", "Risk", "All results", "Save and brief"]) as tab:
    if tab == "Ranking":
        names = {result: view.words.label(result) for result in MAIN_RESULTS}
        display.chart(
            view.score_chart(remembered_choice(st.segmented_control, "Rank by", "rank-by", names, start=1)), height=340
        )
    elif tab == "The years after":
        setting("years", "From the steady state under today's rule, with average year classes.", width=420)
        display.table(view.milestone_table())
        display.charts(view.path_charts())
    elif tab == "Risk":
        with st.container(horizontal=True, gap="medium"):
            entries = {position: entry.name for position, entry in enumerate(view.entries)}
            shown = remembered_choice(
                st.selectbox,
                "Show beside today's rule",
                f"risk-of-{hash(tuple(entries.values()))}",
                entries,
                start=min(1, len(entries) - 1),
            )
            setting("years", "From the steady state under today's rule.")
            setting("noise", "σ of the lognormal noise on recruitment. At 0, every year class is average.", step=0.05)
            with st.container(horizontal=True, key="expert-runs"):
                setting("runs", "More runs give steadier chances, and take longer.", step=50)
                setting("seed", "Another seed gives other simulated futures.", widget=st.number_input)
        with display.progress("Simulating futures…") as progress:
            view.risks(progress)
        display.table(view.risk_table())
        display.charts(view.risk_charts(sorted({0, shown})))
    elif tab == "All results":
        others = [result for result in QUANTITIES if result not in MAIN_RESULTS]
        display.table(view.scorecard(others[:6]))
        display.table(view.scorecard(others[6:]))
    else:
        notes_control()
        briefing_downloads()
        project_file_controls()
