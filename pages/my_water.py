"""What is my water like, and how is it doing?"""

from pike_app.text.words import Words
from pike_app.ui import display
from pike_app.ui.my_water import fish_step, fishing_step, result_step, water_step
from pike_app.ui.state import current
from pike_app.views.my_water import INVITATION
from pike_app.views.outlook import OutlookView

project = current()
words = Words.of(project)
view = OutlookView(project) if project.water.description else None
display.lead(f"{project.water.name}. {view.state_sentence()}" if view else INVITATION)

with display.step("1. The water"):
    water_step(words)
with display.step("2. The fishing"):
    fishing_step(words)
with display.step("3. The fish, if you have measured any"):
    fish_step(words)
with display.step("4. What that says"):
    result_step(view)
