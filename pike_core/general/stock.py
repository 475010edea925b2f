"""The general stock as a stock."""

from pike_core.engine.stock import Stock
from pike_core.general.model import GeneralModel, general_model
from pike_core.general.parameters import GeneralParameters


class GeneralStock(GeneralParameters, Stock):
    """The stock of Ahrens et al. 2020. Give any parameter by name; `pikelab parameters --stock general` lists them."""

    def model(self) -> GeneralModel:
        """The equations that run this stock."""
        return general_model(self)
