import math
import random

import pytest

from pike_core import InputError, parse_rule
from pike_core.units import Units, fork_length, total_length
from tests.support.chance import damaged, random_rule

INF = math.inf


@pytest.mark.parametrize(
    ("text", "ranges"),
    [
        ("45", ((45, INF),)),
        ("45-70", ((45, 70),)),
        ("max:70", ((0, 70),)),
        ("protect:56-76", ((0, 56), (76, INF))),
        ("40,protect:60-80", ((40, 60), (80, INF))),
        ("release", ()),
        ("none", ((0, INF),)),
        ("24in", ((60.96, INF),)),
        (" 18 - 28IN ", ((45.72, 71.12),)),
    ],
)
def test_each_form_gives_its_ranges(text, ranges):
    assert parse_rule(text).ranges == ranges


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("70-45", "must be below"),
        ("-5", "negative"),
        ("45,5", "decimals with a point"),
        ("nan", "not a limit"),
        ("", "not a limit"),
        ("release,45", "cannot be combined"),
        ("60,protect:40-50", "must lie inside"),
        ("45,bag:0", "whole number from 1"),
        ("release,bag:2", "no fish is kept"),
        ("900", "between 0 and 400"),
    ],
)
def test_a_bad_rule_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_rule(text)


def test_fuzzed_text_gives_a_message_or_a_rule_that_reads_back():
    chance, read = random.Random(1), 0
    for _ in range(3000):
        rule = random_rule(chance)
        assert parse_rule(str(rule)) == rule
        try:
            rule = parse_rule(damaged(str(rule).encode(), chance).decode("latin-1"))
        except InputError:
            continue
        read += 1
        assert parse_rule(str(rule)) == rule
    assert read > 50


@pytest.mark.parametrize(
    ("unit", "shown"), [("cm", 39.37), ("kg", 220.46), ("fish/ha", 40.47), ("kg/ha/yr", 89.22), ("yr", 100)]
)
def test_us_units_convert_and_round_trip(unit, shown):
    units = Units(us=True)
    assert units.show(100.0, unit) == pytest.approx(shown, abs=0.005)
    assert units.read(units.show(100.0, unit), unit) == pytest.approx(100)


def test_fork_and_total_length():
    assert total_length(50.0) == pytest.approx(52.565)
    assert fork_length(52.565) == pytest.approx(50)
