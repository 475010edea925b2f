"""My water: the form's own sentences. What the answers say about the stock is in outlook.py."""

from pike_app.project.project import Project
from pike_app.text.words import Words, figure
from pike_core.own.description import Description
from pike_core.own.kinds import KINDS, UNKNOWN

INVITATION = "Tell PikeLab about your water, and every page will be about it. Skip whatever you don't know."


def kind_names() -> dict[str, str]:
    """The kinds of water, as answers."""
    return {key: kind.label for key, kind in KINDS.items()} | {UNKNOWN: "Don't know"}


def no_water_note(project: Project) -> str:
    """What the pages show while it is not the water in the form."""
    if project.water.preset:
        return f"The pages now show an example, the {project.water.name.lower()}. Any answer above changes that."
    return (
        f"The pages now show “{project.water.name}”, a stock from a file. Any answer above puts a described water in "
        "its place."
    )


def fishing_note(description: Description, words: Words) -> str:
    """Which of the answers about the fishing are used."""
    if description.hours is None:
        if description.anglers and description.days:
            return "Give the area too, so that the anglers' days can be used."
        if description.anglers or description.days:
            missing = "the days that each fishes for pike" if description.anglers else "the number of anglers"
            return f"Give {missing} too, or neither is used. A guess will do."
        return "" if description.pressure else "With no answer, PikeLab allows for anything from light to heavy."
    note = f"That is {words.amount(description.hours, 'h/ha/yr')}."
    if description.counts_anglers and description.area:
        hours = figure(description.hours * description.area, 2)
        note = f"That is about {hours} hours a year, or {words.amount(description.hours, 'h/ha/yr')}."
    if description.pressure:
        return f"{note} Your word “{description.pressure}” decides how many pike it takes."
    return note
