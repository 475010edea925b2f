"""The controls that set a rule: its kind, its limits and its bag."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pike_app.text.words import Words
from pike_app.ui.widgets import bound, choice
from pike_core.errors import InputError
from pike_core.rules import NO_RULE, RELEASE, RULE_EXAMPLES, Rule, parse_rule

KINDS = {
    "minimum": "Minimum length",
    "slot": "Harvest slot",
    "maximum": "Maximum length",
    "protected": "Protected slot",
    "minimum-protected": "Minimum and protected slot",
    "release": "Catch-and-release",
    "none": "No length limit",
}
_WRITTEN = "written"
_KIND_HELP = (
    "A harvest slot (HSL-L) lets anglers keep only fish between two lengths. A protected slot does the opposite."
)
_SLIDER_HELP = {
    "Minimum length": "Shorter fish go back. The papers call this MinL-L.",
    "Maximum length": "Longer fish go back.",
    "Keep fish between": (
        "Fish outside these two lengths go back. They are the lower and upper bound of the papers' HSL-L."
    ),
    "Protect fish between": "Fish between these two lengths go back.",
}
_SHORTEST, _LONGEST = 5.0, 130.0

Store = Callable[[Rule], object]


def kind_of(rule: Rule) -> str:
    """The key in KINDS of a rule's shape, or "written" for a shape that has no sliders."""
    shape = (bool(rule.min_length), bool(rule.max_length), len(rule.protected_slots))
    shapes = {
        (True, False, 0): "minimum",
        (True, True, 0): "slot",
        (False, True, 0): "maximum",
        (False, False, 0): "none",
    }
    shapes |= {(False, False, 1): "protected", (True, False, 1): "minimum-protected"}
    return shapes.get(shape, _WRITTEN) if rule.ranges else "release"


def as_kind(rule: Rule, kind: str) -> Rule:
    """A rule of another kind that keeps what it can of this one's limits and bag."""
    if kind in ("release", _WRITTEN):
        return RELEASE if kind == "release" else rule
    limits = [limit for pair in rule.ranges for limit in pair if 0 < limit < math.inf] or [45.0]
    lower = rule.min_length or min(45.0, round(0.7 * limits[0], 1))
    upper = limits[-1] if limits[-1] > lower else min(lower + 25, 400)
    gap = (
        rule.protected_slots[0]
        if rule.protected_slots
        else (math.ceil(lower + (upper - lower) / 2), min(upper + 15, 400))
    )
    made = {
        "minimum": partial(Rule.between, lower),
        "slot": partial(Rule.between, lower, upper),
        "maximum": partial(Rule.between, 0, upper),
    }
    made |= {
        "protected": partial(NO_RULE.protecting, *gap),
        "minimum-protected": partial(Rule.between(lower).protecting, *gap),
    }
    return replace(made.get(kind, Rule.between)(), bag=rule.bag)


def rule_controls(key: str, label: str, rule: Rule, store: Store, words: Words) -> None:
    """The kind of rule, and a slider for each of its limits."""
    kind = kind_of(rule)
    names = KINDS | ({_WRITTEN: "As written"} if kind == _WRITTEN else {})
    choice(
        st.selectbox,
        label,
        f"{key}-kind",
        kind,
        names,
        lambda new: store(as_kind(rule, new)),
        help=_KIND_HELP,
        filter_mode=None,
    )
    lower, upper, gap = rule.min_length or 0.0, rule.max_length or math.inf, rule.protected_slots[:1]

    def slider(name: str, limits: tuple[float, ...], make: Callable[..., Rule]) -> None:
        _length_slider(key, name, limits, lambda new: store(replace(make(*new), bag=rule.bag)), words)

    if kind == "minimum":
        slider("Minimum length", (lower,), Rule.between)
    elif kind == "maximum":
        slider("Maximum length", (upper,), partial(Rule.between, 0))
    elif kind == "slot":
        slider("Keep fish between", (lower, upper), Rule.between)
    elif kind == "minimum-protected":
        slider("Minimum length", (lower,), lambda new: Rule.between(new).protecting(*gap[0]))
    if kind in ("protected", "minimum-protected"):
        slider("Protect fish between", gap[0], Rule.between(lower).protecting)
    if kind == _WRITTEN:
        bound(
            st.text_input,
            "Rule, in cm",
            f"{key}-text",
            str(rule),
            lambda text: store(parse_rule(text)),
            help=f"Such as {RULE_EXAMPLES}.",
        )


def bag_control(key: str, rule: Rule, store: Store) -> None:
    """The daily bag, for a rule under which fish are kept."""
    if rule.ranges:
        sizes = sorted({1, 2, 3, 4, 5, 10, rule.bag or 1})
        names = {0: "No bag limit"} | {size: f"{size} fish a day" for size in sizes}
        help_text = "Legal fish caught beyond the bag go back, and some of them die of hooking."
        choice(
            st.selectbox,
            "Daily bag",
            f"{key}-bag",
            rule.bag or 0,
            names,
            lambda size: store(replace(rule, bag=size or None)),
            help=help_text,
            filter_mode=None,
        )


def _length_slider(
    key: str, name: str, limits: tuple[float, ...], store: Callable[[list[float]], object], words: Words
) -> None:
    shown = tuple(words.tenths(limit, "cm") for limit in limits)

    def moved(value: float | tuple[float, ...]) -> None:
        values = tuple(value) if isinstance(value, tuple | list) else (value,)
        if len(set(values)) < len(values):
            raise InputError("A slot's two limits must differ.")
        # A limit that was not moved keeps its exact value, whatever the units round it to.
        store(
            [
                old if new == was else round(words.units.read(new, "cm"), 6)
                for old, was, new in zip(limits, shown, values, strict=True)
            ]
        )

    least = min(float(round(words.units.show(_SHORTEST, "cm"))), math.floor(shown[0]) or shown[0])
    most = float(math.ceil(max(words.units.show(_LONGEST, "cm"), shown[-1])))
    options = {"min_value": float(least), "max_value": most, "step": 0.5 if words.units.us else 1.0, "format": "%g"}
    bound(
        st.slider,
        words.axis(name, "cm"),
        f"{key}-{name}",
        shown if len(shown) > 1 else shown[0],
        moved,
        help=_SLIDER_HELP[name],
        **options,
    )
