import numpy as np
import pytest

from pike_core import GeneralStock, LakeStock, equilibrium
from pike_core.engine.fishing import share_within_bag


@pytest.mark.parametrize(("mean", "bag"), [(0.3, 1), (2.0, 2), (6.0, 3)])
def test_the_kept_share_is_that_of_simulated_trips(mean, bag):
    trips = np.random.default_rng(1).poisson(mean, 400_000)
    assert share_within_bag(np.array(mean), np.array(float(bag))) == pytest.approx(
        np.minimum(trips, bag).sum() / trips.sum(), rel=0.005
    )


@pytest.mark.parametrize("stock", [LakeStock(), GeneralStock(trip_hours=8)])
def test_harvest_is_what_poisson_trips_keep_of_the_legal_catch(stock):
    found = equilibrium(stock, "none,bag:1", 40).outcome()
    trips = found["effort"] / stock.trip_hours
    assert found["harvest"] == pytest.approx(trips * -np.expm1(-found["catch"] / trips), rel=1e-3)
    assert found["release_deaths"] == pytest.approx((found["catch"] - found["harvest"]) * stock.hooking_mortality)


def test_a_large_bag_changes_nothing():
    bagged, plain = equilibrium(LakeStock(), ["45-70,bag:10", "45-70"], 150)["harvest"]
    assert bagged == pytest.approx(plain, rel=1e-4)
