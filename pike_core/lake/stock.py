"""The reference lake as a stock."""

from pike_core.engine.stock import Stock
from pike_core.lake.model import LakeModel, lake_model
from pike_core.lake.parameters import LakeParameters


class LakeStock(LakeParameters, Stock):
    """The pike lake of Arlinghaus et al. 2010.

    Give any parameter by name, as in `LakeStock(maternal_effect=True, hooking_mortality=0.05)`. The others keep the
    paper's values. `LakeStock.specs()` and the command `pikelab parameters` give each one's unit, range and source.

    Raises:
        InputError: A value lies outside its range.
    """

    def model(self) -> LakeModel:
        """The equations that run this stock."""
        return lake_model(self)
