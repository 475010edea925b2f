"""Which rules are worth proposing, and what does each cost?"""

import streamlit as st

from pike_app.text.ranges import PLAUSIBLE
from pike_app.ui import display
from pike_app.ui.best_rule import floor_control, option_cards, proposal_page, search_on_one_stock, shortest_control
from pike_app.ui.files import need_stock
from pike_app.ui.state import current
from pike_app.ui.widgets import page_link
from pike_app.views.advice import AdviceView

need_stock()
project = current()
with display.progress("Trying the usual rules…") as progress:
    view = AdviceView(project, progress)

display.lead(view.sentence())
option_cards(view)
note = "Changes are from today's rule, in the long run."
if view.has_ranges:
    note += f" {PLAUSIBLE} The brackets hold 9 in 10 of them."
if limit := view.search_limit():
    note += f" **{limit}** If the law allows shorter, change “Shortest limit allowed” below."
st.caption(note)
with st.container(horizontal=True, vertical_alignment="center"):
    proposal_page(view)
    page_link("compare", "Compare the rules, and get slides")
display.notices(view.warnings())

chart, grounds = st.columns([3, 2], gap="medium")
with chart:
    display.chart(view.trade_off(), height=380)
with grounds:
    st.container(key="grounds").markdown(display.literal(view.grounds()))
    if not view.has_ranges:
        page_link("my_water", "Describe your own water, to get ranges")
    shortest_control()
    floor_control()
display.notices(view.notes(), st.info)

st.subheader("Every rule, for one goal", anchor=False)
search_on_one_stock(project)
