"""A stock: parameters that know the equations which run them."""

from abc import ABC, abstractmethod
from typing import Any

from pike_core.engine.model import Model
from pike_core.engine.parameters import StockParameters


class Stock(StockParameters, ABC):
    """A frozen parameter set that `equilibrium` and `project` can run."""

    @abstractmethod
    def model(self) -> Model[Any]:
        """The equations that run this stock. Raises UnviableStockError if it cannot persist unfished."""
