"""The paper's Table 1 is held in test_evidence.py."""

import numpy as np
import pytest

from pike_core import parse_rule
from pike_core.studies.selection import (
    WITHOUT_DENSITY_DEPENDENCE,
    SelectionLake,
    selection,
    selection_through_time,
    stable_investment,
)

RULE, SLOTS = parse_rule("50"), ["45-66", "45-70", "45-74"]


def test_slots_flip_the_sign_unless_lengths_spread():
    assert selection(SelectionLake(), SLOTS, 50).selection_per_year == pytest.approx([0.008, -0.071, 0.019], abs=0.015)
    assert np.ptp(selection(SelectionLake(length_spread=0.05), SLOTS, 50).selection_per_year) < 0.03


def test_selection_vanishes_at_the_stable_investment_and_fish_are_smaller_there():
    lake = SelectionLake(length_spread=0.05)
    found = selection(lake, RULE, 100, [0.1, stable_investment(lake, RULE, 100)])
    assert found.selection_per_year[1] == pytest.approx(0, abs=0.002)
    assert found.adult_length[1] < found.adult_length[0]


def test_without_noise_selection_through_time_ends_at_the_equilibrium():
    steady, noisy = (
        selection_through_time(SelectionLake(), RULE, 50, 100, sigma).selection_per_year for sigma in (0, 0.5)
    )
    assert steady[-1] == pytest.approx(selection(SelectionLake(), RULE, 50).selection_per_year[0], abs=1e-3)
    assert noisy[50:].std() > 20 * steady[50:].std()


def test_fixed_growth_makes_length_independent_of_fishing():
    found = selection(SelectionLake().changed(**WITHOUT_DENSITY_DEPENDENCE["Growth fixed, slow"]), RULE, [0, 150])
    assert found.adult_length[0] == pytest.approx(found.adult_length[1])


def test_a_collapsed_stock_has_no_selection():
    found = selection(SelectionLake(larval_survival=3e-4), "none", 1500)
    assert found.status[0] == "collapsed"
    assert np.isnan(found.selection_per_year[0])
