"""No estimate or verdict comes from data that cannot support it. The fish are simulated, but for the brook trout."""

import numpy as np
import pandas as pd
import pytest

from pike_app.text.words import Words
from pike_app.views.survey.status import Status
from pike_core.survey.assessment import Assumptions, Methods
from pike_core.survey.mortality import fit_catch_curve
from pike_core.units import METRIC
from tests.support.simulated import assess, simulated_fish

FISH = simulated_fish(300)
AGES = np.arange(1, 9)
NUMBERS = np.round(4000 * np.exp(-0.4 * AGES)).astype(int)
OLDER = round(4000 * np.exp(-0.4 * 9) / -np.expm1(-0.4))


def test_chapman_robsons_error_allows_for_overdispersion_as_fsas_does():
    """Brook trout, collected by H. Quinlan, US Fish and Wildlife Service."""
    curve = fit_catch_curve(np.array([39.0, 93, 112, 45, 58, 12, 8]))
    assert curve.chapman_robson.error == pytest.approx(0.115, abs=0.0005)


def test_a_smooth_catch_curve_still_has_the_error_of_sampling():
    estimate = fit_catch_curve(np.array([64.0, 32, 16, 8, 4, 2, 1])).chapman_robson
    assert estimate.error >= -np.expm1(-estimate.value) / np.sqrt(127 * np.exp(-estimate.value)) - 1e-12


@pytest.mark.parametrize(
    ("lengths", "doubt"),
    [
        (lambda ages, noise: 900 * -np.expm1(-0.01 * (ages + 2)) + noise / 30, "over twice the longest fish"),
        (lambda ages, noise: 60 - 3 * np.exp(-0.5 * ages) + noise, "interval of k reaches 0"),
    ],
    ids=range(2),
)
def test_a_growth_curve_that_is_not_pinned_down_gives_no_verdict(lengths, doubt):
    noise = pd.Series(np.random.default_rng(0).normal(0, 4, len(FISH)))
    length = lengths(FISH["Age"], noise - noise.groupby(FISH["Age"]).transform("mean"))
    fish = FISH.assign(**{"Length (cm)": length, "Weight (g)": 0.006 * length**3})
    assessment = assess(fish)
    assert doubt in assessment.reasons["Natural mortality"]
    assert (assessment.trusted_growth, assessment.natural_mortality, assessment.fishing_mortality) == (None,) * 3
    assert "cannot be judged" in Status(assessment, Words(METRIC)).sentence()
    assert assess(fish, Assumptions(Methods(natural_method="typed"))).fishing_mortality > 0


@pytest.mark.parametrize("label", ["9+", "≥9", ">8", "9 and older", "9 und älter", "IX+", "9-15", "9 et plus"])
def test_a_plus_group_does_not_bend_z(label):
    tally = pd.DataFrame({"Age": [*AGES, label], "Count": [*NUMBERS, OLDER]})
    curve = assess(tally).catch_curve
    assert (curve.regression.value, curve.chapman_robson.value) == pytest.approx((0.4, 0.4), abs=0.002)


def test_the_interval_with_a_plus_group_covers_the_true_z():
    random = np.random.default_rng(0)
    samples = [np.bincount(np.minimum(random.geometric(-np.expm1(-0.4), 400), 6)).astype(float) for _ in range(300)]
    estimates = [fit_catch_curve(numbers, (1, 6), plus_age=6).chapman_robson for numbers in samples]
    assert np.mean([each.low < 0.4 < each.high for each in estimates]) == pytest.approx(0.95, abs=0.03)


def test_a_plus_group_of_single_fish_is_left_out_of_growth():
    assessment = assess(FISH.assign(Age=FISH["Age"].astype(object).where(FISH["Age"] < 6, "6+")))
    assert (assessment.growth.count, assessment.catch_curve.ages[-1]) == ((FISH["Age"] < 6).sum(), 5)


def test_a_plus_group_with_no_plus_is_pointed_out():
    assert "write it as 9+" in " ".join(assess(pd.DataFrame({"Age": [*AGES, 9], "n": [*NUMBERS, OLDER]})).warnings)


@pytest.mark.parametrize(
    ("header", "values"),
    [("CPUE", NUMBERS), ("Mean catch per net", NUMBERS / 37), ("Anteil (%)", NUMBERS / 80), ("Antal", NUMBERS / 7)],
    ids=range(4),
)
def test_catch_rates_give_no_chapman_robson(header, values):
    assessment = assess(pd.DataFrame({"Age": AGES, header: values}))
    assert assessment.catch_curve.regression.value == pytest.approx(0.4, abs=0.002)
    assert np.isnan(assessment.catch_curve.chapman_robson.value)
    assert "catch rates" in " ".join(assessment.warnings)


@pytest.mark.parametrize("typed", [22, 33, 71])
def test_a_mistyped_age_is_named_and_does_not_bend_z(typed):
    young = FISH[FISH["Age"] < 9]
    mistyped = young.assign(Age=young["Age"].where(young.index != 7, typed))
    assessment = assess(mistyped)
    assert f"Age {typed} (row" in " ".join(assessment.notes())
    assert assessment.catch_curve.regression.value == pytest.approx(
        assess(young).catch_curve.regression.value, rel=0.02
    )
    assert assess(mistyped, keep_odd_ages=True).catch_curve.ages[-1] == typed


def test_a_truly_old_fish_is_kept_and_named():
    old = pd.DataFrame({"Length (cm)": [101.0], "Age": [17]})
    assessment = assess(pd.concat([FISH[FISH["Age"] < 9], old]))
    assert (assessment.catch_curve.ages[-1], "Age 17 (row" in " ".join(assessment.notes())) == (17, True)


@pytest.mark.parametrize(
    "file",
    [FISH.assign(Art="Gös"), FISH.assign(Species="LMB"), "Zander, Müritz 2023\n" + FISH.to_csv(index=False)],
    ids=range(3),
)
def test_another_species_is_told_that_the_classes_are_the_pikes(file):
    assert "size classes of pike" in " ".join(assess(file).warnings)
    assert "not pike" not in " ".join(assess(FISH.assign(Art="Gädda")).notes())
