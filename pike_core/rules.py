"""A length rule as data, and its text form."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from pike_core.errors import InputError, quoted
from pike_core.units import CM_PER_INCH

LONGEST_LIMIT = 400.0
LARGEST_BAG = 100

RULE_EXAMPLES = "45, 45-70, max:70, protect:56-76, 40,protect:60-80, 45-70,bag:2, release or none"

_NUMBER = r"(\d{1,6}(?:\.\d{0,17})?|\.\d{1,17})\s*(cm|in)?"
_PART = re.compile(rf"(?:(min|max|protect|bag)\s*:\s*)?{_NUMBER}(?:\s*[-–]\s*{_NUMBER})?", re.ASCII)


@dataclass(frozen=True)
class Rule:
    """The length ranges, cm total length, in which a fish may be kept, and an optional daily bag.

    Ranges are in rising order and do not touch; the last may end at infinity. No range at all is catch-and-release.
    """

    ranges: tuple[tuple[float, float], ...]
    bag: int | None = None

    def __post_init__(self) -> None:
        previous = -1.0
        for lower, upper in self.ranges:
            if not (0 <= lower <= LONGEST_LIMIT and (upper <= LONGEST_LIMIT or upper == math.inf)):
                raise InputError(f"A length limit must lie between 0 and {LONGEST_LIMIT:g} cm.")
            if not lower < upper:
                raise InputError(f"The lower limit ({lower:g} cm) must be below the upper limit ({upper:g} cm).")
            if lower <= previous:
                raise InputError("A rule's length ranges must be in rising order and must not touch.")
            previous = upper
        if self.bag is not None:
            if not (isinstance(self.bag, int) and 1 <= self.bag <= LARGEST_BAG):
                raise InputError(f"A bag limit is a whole number from 1 to {LARGEST_BAG}; for 0, use 'release'.")
            if not self.ranges:
                raise InputError("Catch-and-release cannot have a bag limit: no fish is kept.")

    @classmethod
    def between(cls, lower: float = 0.0, upper: float = math.inf) -> Self:
        """Keep fish from `lower` up to `upper`, cm: a minimum, a maximum, a harvest slot, or no rule."""
        return cls(((float(lower), float(upper)),))

    def protecting(self, lower: float, upper: float) -> Self:
        """This rule with the lengths from `lower` to `upper`, cm, protected as well."""
        if not lower < upper:
            raise InputError(f"A protected slot's lower limit ({lower:g} cm) must be below its upper ({upper:g} cm).")
        for position, (start, end) in enumerate(self.ranges):
            if start < lower and upper < end:
                split = ((start, float(lower)), (float(upper), end))
                return replace(self, ranges=self.ranges[:position] + split + self.ranges[position + 1 :])
        raise InputError(
            f"The protected slot {lower:g}-{upper:g} cm must lie inside the lengths that may be kept: "
            "above any minimum, and below any maximum."
        )

    def converted(self, convert: Callable[[float], float]) -> Self:
        """This rule with every limit passed through `convert`, as from fork length to total length."""
        ranges = tuple((max(convert(lower), 0.0) if lower else 0.0, convert(upper)) for lower, upper in self.ranges)
        return replace(self, ranges=tuple((lower, upper) for lower, upper in ranges if upper > lower))

    @property
    def min_length(self) -> float | None:
        """The shortest length that may be kept, cm, or None where there is no such limit."""
        return self.ranges[0][0] if self.ranges and self.ranges[0][0] > 0 else None

    @property
    def max_length(self) -> float | None:
        """The longest length that may be kept, cm, or None where there is no such limit."""
        return self.ranges[-1][1] if self.ranges and self.ranges[-1][1] < math.inf else None

    @property
    def protected_slots(self) -> tuple[tuple[float, float], ...]:
        """The gaps between the ranges, cm."""
        return tuple((below[1], above[0]) for below, above in zip(self.ranges, self.ranges[1:], strict=False))

    def __str__(self) -> str:
        """The text that `parse_rule` reads back, in cm."""
        if not self.ranges:
            return "release"
        parts = []
        if self.min_length and self.max_length:
            parts.append(f"{_plain(self.min_length)}-{_plain(self.max_length)}")
        elif self.min_length:
            parts.append(_plain(self.min_length))
        elif self.max_length:
            parts.append(f"max:{_plain(self.max_length)}")
        parts += [f"protect:{_plain(lower)}-{_plain(upper)}" for lower, upper in self.protected_slots]
        return ",".join((parts or ["none"]) + ([f"bag:{self.bag}"] if self.bag else []))


NO_RULE = Rule.between()
RELEASE = Rule(())


def parse_rule(text: str, unit: str = "cm") -> Rule:
    """Read a rule such as `45`, `45-70`, `max:70`, `40,protect:60-80`, `18-28in,bag:2`, `release` or `none`.

    A length with no unit of its own is in `unit`, which is "cm" or "in".
    """
    try:
        return _assemble([part.strip() for part in text.lower().split(",", 20)], unit)
    except InputError as error:
        raise InputError(f"Rule {quoted(text)}: {error}") from None


def as_rule(rule: Rule | str) -> Rule:
    """A rule from either of its forms."""
    return parse_rule(rule) if isinstance(rule, str) else rule


def _assemble(parts: list[str], unit: str) -> Rule:
    given: dict[str, float] = {}
    protected = []
    words = [part for part in parts if part in ("none", "release")]
    for part in parts:
        if part in words:
            continue
        keyword, values = _read_part(part, unit)
        if keyword == "protect":
            protected.append(values)
            continue
        for name, value in zip(("min", "max") if len(values) == 2 else (keyword or "min",), values, strict=True):
            if name in given:
                raise InputError(f"It sets '{name}' twice. Write decimals with a point, as in 45.5.")
            given[name] = value
    if len(words) > 1 or (words and (protected or given.keys() - {"bag"})):
        raise InputError(f"'{words[0]}' cannot be combined with a length limit.")
    rule = RELEASE if words == ["release"] else Rule.between(given.get("min", 0.0), given.get("max", math.inf))
    for lower, upper in protected:
        rule = rule.protecting(lower, upper)
    return replace(rule, bag=int(given["bag"])) if "bag" in given else rule


def _read_part(part: str, default_unit: str) -> tuple[str | None, list[float]]:
    match = _PART.fullmatch(part)
    if not match:
        cause = "A length cannot be negative." if re.match(r"(\w+:)?-\d", part) else f"{quoted(part)} is not a limit."
        raise InputError(f"{cause} Write a rule like {RULE_EXAMPLES}.")
    keyword, first, first_unit, second, second_unit = match.groups()
    if keyword == "bag":
        if second or first_unit or not first.isdigit():
            raise InputError("A bag limit is a whole number of fish, as in bag:2.")
        return keyword, [float(first)]
    if keyword and (keyword == "protect") != bool(second):
        raise InputError("'protect' takes two lengths, as in protect:56-76; 'min' and 'max' take one.")
    pairs = [(first, first_unit or second_unit), (second, second_unit or first_unit)]
    return keyword, [
        round(float(number) * (CM_PER_INCH if (unit or default_unit) == "in" else 1.0), 6)
        for number, unit in pairs
        if number
    ]


def _plain(length: float) -> str:
    return f"{length:.6f}".rstrip("0").rstrip(".")
