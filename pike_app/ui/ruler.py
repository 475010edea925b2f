"""A rule as a small ruler, with the lengths that may be kept in the rule's own colour."""

import html

from pike_app.text.words import Words
from pike_core.rules import Rule

_USUAL_END = 110.0
"""cm. The ruler is longer only for a rule with a higher limit."""


def ruler_html(rule: Rule, colour: str, words: Words) -> str:
    """The markup, which style.css lays out."""
    limits = [limit for pair in rule.ranges for limit in pair if 0 < limit < float("inf")]
    end = max([_USUAL_END, *(1.1 * limit for limit in limits)])
    zones = [
        f"<span class='keep' style='left:{lower / end:.1%};right:{1 - min(upper, end) / end:.1%};"
        f"border-color:{colour};background:{colour}44'>keep</span>"
        for lower, upper in rule.ranges
    ]
    marks = [f"<span class='limit' style='left:{limit / end:.1%}'>{words.length(limit):g}</span>" for limit in limits]
    label = html.escape(words.rule(rule))
    return f"<div class='pike-ruler' role='img' aria-label='{label}'>{''.join(zones + marks)}</div>"
