"""What is this stock made of, and what if it were different?"""

import streamlit as st

from pike_app.ui import display
from pike_app.ui.edit_stock import stock_editor
from pike_app.ui.files import need_stock, stock_file_controls
from pike_app.ui.state import current
from pike_app.views.edit_stock import life_charts, life_sentence
from pike_core.errors import UnviableStockError

need_stock()
project = current()
with st.container():
    try:
        display.lead(f"{project.water.name}. {life_sentence(project)}")
        display.charts(life_charts(project), across=4, height=210)
    except UnviableStockError as error:
        st.error(display.literal(str(error)))
stock_editor(project)
st.subheader("Stock file", anchor=False)
stock_file_controls()
