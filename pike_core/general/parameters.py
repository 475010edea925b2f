"""The general stock's parameters."""

from dataclasses import dataclass
from typing import Self

from pike_core.engine.parameters import StockParameters
from pike_core.errors import InputError
from pike_core.parameters import Group

BASE_EFFORT = 35.64
"""h/ha/yr: the paper's base case, F = 0.51."""

_PAPER = "Ahrens et al. 2020"
_LAKE_PAPER = "Arlinghaus et al. 2010"
_GROWTH = Group("Growth", _PAPER)
_WEIGHT = Group("Growth", _LAKE_PAPER)
_EGGS = Group("Maturity and eggs", _PAPER)
_RECRUITS = Group("Recruitment", _PAPER)
_SCALE = Group("Recruitment", "Illustrative: it only sets the scale, 15.6 kg/ha unfished")
_SURVIVAL = Group("Natural mortality", _PAPER)
_ANGLING = Group("Angling", _PAPER)
_EFFORT = Group("Angling", _LAKE_PAPER)


@dataclass(frozen=True, kw_only=True)
class GeneralParameters(StockParameters):
    """A stock that needs only what a survey gives. The defaults describe pike."""

    asymptotic_length: float = _GROWTH.number(100.0, 10, 250, "cm", "L∞", "Mean length of very old fish, unfished")
    growth_rate: float = _GROWTH.number(0.19, 0.02, 2, "1/yr", "k", "Growth rate")
    age_at_zero_length: float = _GROWTH.number(0.0, -6, 0.9, "yr", "t0", "Age at zero length")
    length_cv: float = _GROWTH.number(0.13, 0.02, 0.3, "", "CV", "Spread of length at age")
    low_density_growth: float = _GROWTH.number(1.11, 1, 1.5, "", "τ", "Size in an empty water, relative to unfished")
    weight_scale: float = _WEIGHT.number(4.8e-6, 1e-8, 1e-3, "kg/cm^b", "a", "Weight at 1 cm")
    weight_power: float = _WEIGHT.number(3.0, 2, 4, "", "b", "Power of length in weight")

    maturity_length: float = _EGGS.number(37.8, 2, 200, "cm", "lmat", "Length at maturity")
    fecundity_power: float = _EGGS.number(1.0, 1, 2.5, "", "ς", "Power of weight in eggs (above 1: hyperallometry)")

    recruitment: str = _RECRUITS.choice(("beverton-holt", "ricker"), "Stock-recruit curve")
    compensation_ratio: float = _RECRUITS.number(6.1, 0.5, 100, "", "CR", "Gain in egg survival in an empty water")
    unfished_recruits: float = _SCALE.number(50.0, 0.1, 10000, "fish/ha", "R0", "Age-1 fish, unfished")
    cannibal_length: float = _RECRUITS.number(60.0, 2, 250, "cm", "lcan", "Length at which fish eat recruits (Ricker)")
    maternal_advantage: float = _RECRUITS.number(2.5, 1, 10, "", "", "Maternal effect: old mothers' advantage")
    maternal_first_age: float = _RECRUITS.number(4.0, 1, 20, "yr", "", "Maternal effect: age at which it starts")
    maternal_full_age: float = _RECRUITS.number(9.0, 2, 30, "yr", "", "Maternal effect: age at which it is full")

    max_age: int = _SURVIVAL.number(20, 4, 50, "yr", "", "Oldest age")
    natural_mortality: float = _SURVIVAL.number(0.268, 0.02, 2, "1/yr", "M", "Natural mortality at L∞")
    mortality_size_power: float = _SURVIVAL.number(1.0, 0, 1.5, "", "ϑ", "Rise in mortality towards small fish")

    catchability: float = _EFFORT.number(0.01431, 0.001, 0.05, "ha/h", "q", "Catchability")
    hooking_mortality: float = _ANGLING.number(0.078, 0, 1, "", "φ", "Share of released fish that die")
    trophy_length: float = _ANGLING.number(100.0, 5, 300, "cm", "", "Trophy length")
    capture_length: float = _ANGLING.number(25.0, 1, 150, "cm", "lmin", "Shortest fish that anglers catch")
    weigh_legal_part: bool = _ANGLING.switch(False, "Weigh kept fish at their own length, not their age's mean")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.maternal_full_age <= self.maternal_first_age:
            raise InputError("maternal_full_age must be above maternal_first_age.")

    def at_pace(self, factor: float) -> Self:
        """A faster or slower life history: M, k and CR times `factor`."""
        paced = ("natural_mortality", "growth_rate", "compensation_ratio")
        return self.changed(**{name: getattr(self, name) * factor for name in paced})

    def unused_parameters(self) -> set[str]:
        """The parameters that have no effect under this stock's switches and choices."""
        unused = super().unused_parameters()
        if self.recruitment != "ricker":
            unused.add("cannibal_length")
        return unused
