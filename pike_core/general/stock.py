"""The general stock as a stock."""

from pike_core.engine.stock import Stock
from pike_core.general.model import GeneralModel, general_model
from pike_core.general.parameters import GeneralParameters


class GeneralStock(GeneralParameters, Stock):
    """The stock of Ahrens et al. 2020.

    Give any parameter by name, as in `GeneralStock(asymptotic_length=110, recruitment="ricker")`. The others keep the
    paper's values for pike. `GeneralStock.specs()` and the command `pikelab parameters --stock general` give each
    one's unit, range and source.

    Raises:
        InputError: A value lies outside its range.
    """

    def model(self) -> GeneralModel:
        """The equations that run this stock."""
        return general_model(self)
