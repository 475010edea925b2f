import pytest

from pike_app.text.words import Words
from pike_app.views.parameters import range_text, typed_number
from pike_core import GeneralStock, InputError, LakeStock
from pike_core.own.stock import OwnStock
from pike_core.units import METRIC, Units

US = Units(us=True)


@pytest.mark.parametrize("units", [METRIC, US], ids=["metric", "us"])
@pytest.mark.parametrize("stock", [LakeStock, GeneralStock, OwnStock])
def test_every_bound_that_is_shown_can_be_typed(stock, units):
    numeric = [spec for spec in stock.specs().values() if spec.high > spec.low]
    typed = [
        [typed_number(end, spec, Words(units)) for end in range_text(spec, units).split(" to ")] for spec in numeric
    ]
    assert typed == [[spec.low, spec.high] for spec in numeric]


def test_a_number_just_past_a_shown_bound_is_refused_in_the_visitors_unit():
    spec = LakeStock.specs()["max_growth"]
    assert typed_number("10,5", spec, Words(US)) == pytest.approx(26.67)
    with pytest.raises(InputError, match=r"\(in/yr\) must be a number from 3.93701 to 17.7165, not '17.7166'"):
        typed_number("17.7166", spec, Words(US))
