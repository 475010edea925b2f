"""A rule beside today's, in a sentence and four numbers. Explore and the handout share them."""

from collections.abc import Sequence

from pike_app.charts.panel.data import Json
from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.rounding import percent_beside
from pike_app.text.words import Words, change, compared, direction, percent
from pike_app.views.common import Metric
from pike_app.views.outlook import OutlookView
from pike_core.advice.prospects import Prospect
from pike_core.analysis.equilibria import Outcome
from pike_core.engine.results import COLLAPSED, HEADLINE_RESULTS, QUANTITIES, STABLE
from pike_core.rules import Rule


def finding(words: Words, proposed: Outcome, today: Outcome) -> str:
    """What a rule gains and what it costs in the long run, in plain words."""
    rule = words.the_rule(proposed.rule)
    if proposed.status == COLLAPSED:
        ending = ", as it does today" if today.status == COLLAPSED else ""
        return f"In the long run the stock collapses under {rule} at this effort{ending}."
    spawning = _spawning(proposed["spr"], today["spr"], words.spr_floor)
    if proposed.rule == today.rule:
        return f"This is today's rule, {rule}: change it to see what would follow. In the long run, {spawning}."
    gains, costs = _gains_and_costs(proposed, today)
    if gains and costs:
        effect = f"brings {gains}, but {costs}"
    elif gains:
        effect = f"brings {gains}, at no cost in fish or weight kept"
    elif costs:
        effect = f"brings {costs}"
    else:
        effect = "leaves the fish kept and the trophies as they are"
    if proposed["spr"] < words.spr_floor:
        return f"Under {rule}, {spawning}. In the long run, it {effect}."
    return f"In the long run, a change to {rule} {effect}; {spawning}."


def headline_numbers(words: Words, proposed: Outcome, today: Outcome) -> list[Metric]:
    """Spawning, fish kept, trophies and the speed of recovery, each beside today's."""
    return [_headline_number(words, result, proposed, today) for result in HEADLINE_RESULTS]


def alarm(words: Words, outcome: Outcome, result: str) -> str:
    """A few words, such as "under 35%", if a result is below its limit."""
    limit = words.limit(result)
    if not outcome[result] < limit:
        return ""
    return f"under {percent(limit)}" if result == "spr" else f"under {limit:g}"


def headline_data(words: Words, proposed: Outcome, today: Outcome) -> Json:
    """The sentence and the numbers, for headline.js."""
    numbers = [vars(number) for number in headline_numbers(words, proposed, today)]
    return {"sentence": finding(words, proposed, today), "numbers": numbers}


def range_notes(project: Project, rules: Sequence[Rule]) -> list[str]:
    """For each rule, how far its numbers range over the plausible stocks. Blank on a water that has none."""
    if project.water.description is None:
        return ["" for _ in rules]
    view = OutlookView(project)
    return [_range_note(view.words, prospect, project.today) for prospect in view.outlook.prospects(rules)[1:]]


def _headline_number(words: Words, result: str, proposed: Outcome, today: Outcome) -> Metric:
    # A per cent change of a per cent would only confuse.
    moved = "of unfished" if result == "spr" else change(proposed[result], today[result])
    beside = words.result(today, result) if today.status == STABLE or result == "spr" else today.status
    return Metric(
        words.column(result),
        words.result(proposed, result),
        QUANTITIES[result].meaning,
        f"{moved} · today {beside}",
        alarm(words, proposed, result),
    )


def _range_note(words: Words, prospect: Prospect, today: Rule) -> str:
    """The ranges alone, so that no second middle value stands beside the typical stock's."""
    spans = [f"spawning {_span(ranges.spawning(prospect.spr, words.spr_floor))}"]
    for result, name in (("harvest", "fish kept"), ("trophy_catch", "trophies")):
        span = f"{name} {_span(ranges.amount(words, result, prospect.amounts[result]))}"
        if prospect.rule != today:
            span += f" ({_span(ranges.change(words, prospect, result))})"
        spans.append(span)
    note = f"The numbers are for a typical stock. In 9 of 10 that fit what is known: {', '.join(spans)}."
    if prospect.spr.middle >= words.spr_floor and not prospect.safe:
        share = ranges.safe_share(prospect)
        needed = percent(prospect.needed_share)
        note += f" ⚠\u00a0Spawning clears the line in {share} of the stocks; a safe rule needs {needed}."
    return note


def _span(value: ranges.Ranged) -> str:
    return value.span or value.middle


def _gains_and_costs(proposed: Outcome, today: Outcome) -> tuple[str, str]:
    ways = {result: direction(proposed[result], today[result]) for result in ("harvest", "trophy_catch", "yield_kg")}
    phrases = {
        "harvest": compared(proposed["harvest"], today["harvest"], "fish to keep"),
        "trophy_catch": compared(proposed["trophy_catch"], today["trophy_catch"], "trophies"),
    }
    # Where no fish are kept, now or then, the number says it all.
    if today["yield_kg"] > 0 and proposed["yield_kg"] > 0:
        share = percent(abs(proposed["yield_kg"] / today["yield_kg"] - 1))
        phrases["yield_kg"] = f"{share} {'more' if ways['yield_kg'] > 0 else 'less'} weight to take home"
    gains = [phrase for result, phrase in phrases.items() if ways[result] > 0]
    costs = [phrase for result, phrase in phrases.items() if ways[result] < 0]
    return " and ".join(gains), " and ".join(costs)


def _spawning(spr: float, today_spr: float, floor: float) -> str:
    share = percent_beside(spr, floor)
    today_share = percent_beside(today_spr, floor)
    course = "is" if share == today_share else f"{'rises' if spr > today_spr else 'falls'} from {today_share} to"
    level = f"spawning {course} {share} of unfished"
    if not floor:
        return level
    return f"{level}, {'below' if spr < floor else 'above'} the {percent(floor)} danger line"
