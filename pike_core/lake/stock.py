"""The reference lake as a stock."""

from pike_core.engine.stock import Stock
from pike_core.lake.model import LakeModel, lake_model
from pike_core.lake.parameters import LakeParameters


class LakeStock(LakeParameters, Stock):
    """The pike lake of Arlinghaus et al. 2010. Give any parameter by name; `pikelab parameters` lists them."""

    def model(self) -> LakeModel:
        """The equations that run this stock."""
        return lake_model(self)
