import numpy as np
import pytest

from pike_core import GeneralStock, LakeStock, equilibrium, parse_rule, project
from pike_core.analysis.transition import (
    PATH_RESULTS,
    Loss,
    after_change,
    loss,
    recruitment_noise,
    risk,
    years_until_safe,
)

TODAY, SLOT = parse_rule("45"), parse_rule("45-70,bag:2")
STOCKS = [(LakeStock(), 150), (GeneralStock(), 35.64)]


@pytest.mark.parametrize(("stock", "effort"), STOCKS)
def test_without_noise_every_run_is_the_plain_projection(stock, effort):
    # Catch-and-release that harms no fish gives an unfished start at any effort.
    harmless = stock.changed(hooking_mortality=0)
    plain = project(harmless, SLOT, effort, 30)
    runs = after_change(harmless, parse_rule("release"), SLOT, effort, recruitment_noise(30, 3, 0.0, 1))
    for name in PATH_RESULTS:
        assert runs[name] == pytest.approx(np.tile(plain[name], 3), rel=1e-3)


@pytest.mark.parametrize(("stock", "effort"), STOCKS)
def test_the_path_runs_from_todays_equilibrium_to_the_new_one(stock, effort):
    path, ends = after_change(stock, TODAY, SLOT, effort, np.ones((100, 1))), equilibrium(stock, [TODAY, SLOT], effort)
    assert path["spr"][0, 0] == pytest.approx(ends["spr"][0], rel=1e-4)
    assert [path[name][-1, 0] for name in PATH_RESULTS] == pytest.approx(
        [ends[name][1] for name in PATH_RESULTS], rel=1e-3
    )


def test_noise_keeps_the_mean_and_repeats_with_its_seed():
    factors = recruitment_noise(100, 2000, 0.5, 7)
    assert (factors.mean(), np.log(factors).std()) == pytest.approx((1, 0.5), abs=0.005)
    assert (recruitment_noise(30, 2000, 0.5, 7) == factors[:30]).all()


def test_a_loss_ends_when_the_result_stays_at_todays_level():
    harvest = np.array([1.0, 2.1, 1.9, 2.0, 2.3])
    assert loss(harvest, 2.0) == Loss(starts_in=1, ends_in=4)
    assert loss(harvest[::-1], 2.0) == Loss(starts_in=3, ends_in=None)
    assert loss(harvest, 1.0) is None


def test_spawning_is_safe_from_when_it_stays_over_the_floor():
    spr = np.array([0.2, 0.36, 0.3, 0.36, 0.4])
    assert [years_until_safe(spr, floor) for floor in (0.1, 0.35, 0.5)] == [0, 3, None]


def test_risk_pairs_each_run_with_todays():
    noise = recruitment_noise(20, 100, 0.5, 1)
    today, slot = (after_change(LakeStock(), TODAY, rule, 250, noise) for rule in (TODAY, parse_rule("45-70")))
    same, better = risk(today, today), risk(slot, today)
    assert (same.beats_harvest, same.beats_trophy_catch, better.beats_trophy_catch) == (0, 0, 1)
    assert same.spr_too_low > 0.8 > 0.2 > better.spr_too_low
    assert (np.diff(better.bands["harvest"][:, -1]) > 0).all()
