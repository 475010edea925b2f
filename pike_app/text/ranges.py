"""Ranges over plausible stocks in words, with no more digits than they deserve."""

from dataclasses import dataclass

from pike_app.text.rounding import percent_beside
from pike_app.text.words import LARGE_GAIN, Words, figure
from pike_core.advice.prospects import Prospect, Spread

RANGE_NOTE = "In brackets: the range that holds 9 in 10 of the plausible stocks."
PLAUSIBLE = (
    "Nobody knows a water's pike exactly, so each rule is tried on hundreds of plausible stocks that fit what is known."
)

_TENFOLD = 900
_HUNDREDFOLD = 9900
"""Per cent. Beyond the first for a range, and the second for one stock, a ratio says less than the numbers of fish."""
_AS_FACTOR = 100 * (LARGE_GAIN - 1)
"""Per cent. From it, a change is given as a factor, as it is for one stock."""
_WIDE = 20
"""Percentage points. The ends of a wider range are rounded to fives."""
_WIDE_IN_UNITS = 20
"""Fish or units of weight. A wider range of gains has no decimals."""
_THINGS = {"yield_kg": "weight", "harvest": "pike", "catch": "pike", "trophy_catch": "trophies"}


@dataclass(frozen=True)
class Ranged:
    """A middle value as text, and its range; the range is blank where there is none."""

    middle: str
    span: str = ""

    def __str__(self) -> str:
        return f"{self.middle} ({self.span})" if self.span else self.middle


def amount(words: Words, result: str, spread: Spread) -> Ranged:
    """An amount in the visitor's unit, such as "130 (60–290)"."""
    if spread.low == spread.high:
        return Ranged(words.number(result, spread.middle))
    if words.area is None:
        low, middle, high = (_two_digits(words.shown(result, value)) for value in spread)
        return _ranged(low, middle, high, "–")
    low, middle, high = (words.number(result, value) for value in spread)
    if words.shown(result, spread.high) > _WIDE_IN_UNITS and 1 <= words.shown(result, spread.low) < 10:
        low = f"{words.shown(result, spread.low):.0f}"
    return _ranged(low, middle, high, "–")


def spawning(spread: Spread, floor: float) -> Ranged:
    """SPR in per cent, such as "39% (18–69%)". Each number keeps its side of the floor."""
    low, middle, high = (percent_beside(value, floor) for value in spread)
    return Ranged(middle) if low == high else Ranged(middle, f"{low.removesuffix('%')}–{high}")


def change(words: Words, prospect: Prospect, result: str, with_unit: bool = True) -> Ranged:
    """The change from today: "−10% (−45% to +10%)", "×4.0 (×1.5 to ×8.0)", or a huge one in the result's unit."""
    spread = _per_cent(prospect, result)
    if spread is None:
        difference = gain(words, prospect, result)
        return Ranged(f"{difference.middle} {words.unit(result)}", difference.span) if with_unit else difference
    low, middle, high = (_change_text(value, spread.middle) for value in spread)
    return _ranged(low, middle, high, " to ")


def gain(words: Words, prospect: Prospect, result: str, today: Prospect | None = None) -> Ranged:
    """The amount less today's, in the visitor's unit: "+12 (−6 to +48)".

    Give `today` where both amounts stand beside it. The middle is then the difference between them as they are rounded.
    """
    gains = [words.shown(result, value) for value in prospect.gains[result]]
    if today and words.area:
        new, old = (float(f"{words.shown(result, each.amounts[result].middle):.2g}") for each in (prospect, today))
        gains[1] = new - old
    is_wide = gains[-1] - gains[0] > _WIDE_IN_UNITS
    low, high = (_signed(round(value)).removesuffix(".0") if is_wide else _signed(value) for value in gains[::2])
    return _ranged(low, _signed(gains[1]).removesuffix(".0"), high, " to ")


def effect(words: Words, prospect: Prospect) -> str:
    """A rule's gain and cost inside a sentence: "anglers catch 40% more trophies, and keep 5% fewer pike and ..."."""
    trophies, fish, weight = (_change_phrase(words, prospect, each) for each in ("trophy_catch", "harvest", "yield_kg"))
    if not prospect.rule.ranges:
        return f"anglers catch {trophies}, and keep no pike"
    joint = "but" if direction(prospect, "harvest") * direction(prospect, "yield_kg") < 0 else "and"
    return f"anglers catch {trophies}, and keep {fish} {joint} {weight}"


def _change_phrase(words: Words, prospect: Prospect, result: str) -> str:
    """The middle change inside a sentence: "10% less weight", "2.4 times as many trophies"."""
    things = _THINGS[result]
    as_many, fewer = ("as much", "less") if result == "yield_kg" else ("as many", "fewer")
    spread = _per_cent(prospect, result)
    if spread is None:
        gain = words.shown(result, prospect.gains[result].middle)
        if figure(gain) == "0":
            return f"no {things}"
        if prospect.changes[result] is None:
            return f"some {things} ({_two_digits(gain)} {words.unit(result)})"
        return f"far more {things} ({_signed(gain)} {words.unit(result)})"
    if spread.middle <= -100:
        return f"no {things}"
    if spread.middle == 0:
        return f"about {as_many} {things}"
    if spread.middle >= _AS_FACTOR:
        return f"{figure(1 + spread.middle / 100, 2)} times {as_many} {things}"
    return f"{abs(spread.middle):.0f}% {'more' if spread.middle > 0 else fewer} {things}"


def direction(prospect: Prospect, result: str) -> int:
    """1 where `change` shows a gain in the middle, −1 where it shows a loss, and 0 where it shows neither."""
    spread = _per_cent(prospect, result)
    middle = prospect.gains[result].middle if spread is None else spread.middle
    return int(middle > 0) - int(middle < 0)


def share_of_stocks(share: float, needed: float = 0.5) -> str:
    """A share of the plausible stocks. It reads as all or none only if it is."""
    if 0.995 <= share < 1:
        return ">99%"
    if 0 < share <= 0.005:
        return "<1%"
    return percent_beside(share, needed)


def safe_share(prospect: Prospect) -> str:
    """The share of the plausible stocks with enough spawning. It keeps its side of the share that the rule needs."""
    return share_of_stocks(prospect.safe_share, prospect.needed_share)


def _per_cent(prospect: Prospect, result: str) -> Spread | None:
    """The rounded change, or None where today has none of the result, or the ratio is too large to say much."""
    spread = prospect.changes[result]
    if spread is None:
        return None
    if spread.middle > (_HUNDREDFOLD if spread.low == spread.high else _TENFOLD):
        return None
    if spread.middle >= _AS_FACTOR:
        return spread  # A factor is rounded when it is written.
    wide = spread.high - spread.low > _WIDE
    middle = _rounded_per_cent(spread.middle, False)
    return Spread(
        min(_rounded_per_cent(spread.low, wide), middle), middle, max(_rounded_per_cent(spread.high, wide), middle)
    )


def _rounded_per_cent(value: float, wide: bool) -> float:
    if not wide or value < -95:
        return float(round(value))
    return float(f"{value:.2g}") if value >= 100 else 5.0 * round(value / 5)


def _change_text(per_cent: float, middle: float) -> str:
    """A change in the form that suits its `middle`, so that no range mixes per cents with factors."""
    if per_cent > max(_TENFOLD, middle):
        return "over tenfold"
    if middle >= _AS_FACTOR:
        return f"×{figure(1 + per_cent / 100, 2)}"
    return f"{per_cent:+.0f}%".replace("-", "−") if per_cent else "0%"


def _ranged(low: str, middle: str, high: str, joint: str) -> Ranged:
    if low == high:
        return Ranged(middle)
    return Ranged(middle, f"{low}{joint}{high}")


def _two_digits(value: float) -> str:
    return figure(value, 2)


def _signed(value: float) -> str:
    text = _two_digits(value)
    return f"+{text}" if value > 0 and text != "0" else text
