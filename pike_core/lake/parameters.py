"""The reference lake's parameters."""

from dataclasses import dataclass

from pike_core.engine.parameters import StockParameters
from pike_core.errors import InputError
from pike_core.parameters import Group

_PAPER = "Arlinghaus et al. 2010"
_GROWTH = Group("Growth", _PAPER)
_EGGS = Group("Maturity and eggs", _PAPER)
_RECRUITS = Group("Recruitment", _PAPER)
_CURVES = Group("Recruitment", "PikeLab, with the compensation ratio of Ahrens et al. 2020")
_SURVIVAL = Group("Natural mortality", _PAPER)
_SCALES = Group("Natural mortality", "Calibrated to the paper's results; an effective value, not a measurement")
_ANGLING = Group("Angling", _PAPER)


@dataclass(frozen=True, kw_only=True)
class LakeParameters(StockParameters):
    """A pike lake with density-dependent growth, fecundity and survival, and effort that follows the stock."""

    max_growth: float = _GROWTH.number(27.094, 10, 45, "cm/yr", "hmax", "Yearly growth in an empty lake")
    growth_crowding: float = _GROWTH.number(0.1819, 0, 1, "", "β1", "Slowing of growth with biomass")
    growth_crowding_power: float = _GROWTH.number(0.56783, 0.1, 1.2, "", "β2", "Power of biomass in slowing growth")
    growth_offset: float = _GROWTH.number(-0.423, -1.5, 0.5, "yr", "t1", "Age at zero length")
    growth_cv: float = _GROWTH.number(0.05, 0.01, 0.2, "", "CV", "Spread of growth between fish")
    weight_scale: float = _GROWTH.number(4.8e-6, 1e-6, 2e-5, "kg/cm^b", "α1", "Weight at 1 cm")
    weight_power: float = _GROWTH.number(3.0, 2.5, 3.5, "", "α2", "Power of length in weight")

    maturity_length: float = _EGGS.number(20.0, 5, 100, "cm", "Lm", "Length at which gonads start to grow")
    gonad_scale: float = _EGGS.number(1.01e-5, 1e-6, 5e-5, "g/cm^γ2", "γ1", "Gonad weight at 1 cm")
    gonad_power: float = _EGGS.number(4.01, 3, 4.6, "", "γ2", "Power of length in gonad weight")
    egg_energy: float = _EGGS.number(1.22, 0.5, 2.5, "", "ω", "Energy in eggs relative to body tissue")
    egg_weight_slope: float = _EGGS.number(2.95e-5, 0, 1e-4, "g/cm", "δ1", "Gain in egg weight with mother's length")
    egg_weight_base: float = _EGGS.number(5.15e-3, 1e-3, 2e-2, "g", "δ2", "Egg weight at zero length")
    fecundity_crowding: float = _EGGS.number(0.04818, 0, 0.2, "ha/kg", "ρ", "Fall in fecundity with biomass")
    hatching_rate: float = _EGGS.number(0.735, 0.01, 1, "", "ψ", "Share of eggs that hatch")

    recruitment: str = _CURVES.choice(("pike", "beverton-holt", "ricker"), "Stock-recruit curve")
    compensation_ratio: float = _CURVES.number(6.1, 0.5, 50, "", "CR", "Gain in larval survival in an empty lake")
    larval_survival: float = _RECRUITS.number(4.76e-4, 1e-6, 5e-3, "", "s0max", "Larval survival in an empty lake")
    larval_crowding: float = _RECRUITS.number(31.73, 10, 80, "", "κ", "Fall in larval survival with density")
    larval_crowding_power: float = _RECRUITS.number(0.31, 0.2, 0.6, "", "μ", "Power of density in larval survival")
    larval_half_density: float = _RECRUITS.number(
        1.68362e9, 1e8, 1e10, "larvae/ha", "Bhalf", "Larval density at half the fall in survival"
    )
    maternal_plateau: float = _RECRUITS.number(0.9191, 0.5, 1.5, "", "", "Maternal effect: level for the largest fish")
    maternal_deficit: float = _RECRUITS.number(4.1, 0, 8, "", "", "Maternal effect: shortfall at zero length")
    maternal_rate: float = _RECRUITS.number(0.059, 0.03, 0.2, "1/cm", "", "Maternal effect: rise with length")

    max_age: int = _SURVIVAL.number(11, 4, 25, "yr", "amax", "Oldest age")
    young_survival: float = _SURVIVAL.number(2.37, -1, 5, "", "τ0", "Ages 1-2: log-odds of surviving half a year")
    young_age2_effect: float = _SURVIVAL.number(-0.02, -1, 0.5, "", "τX", "Ages 1-2: effect of age-2 density")
    young_older_effect: float = _SURVIVAL.number(-0.29, -1.5, 0, "", "τY", "Ages 1-2: effect of older fish's density")
    young_length_effect: float = _SURVIVAL.number(0.25, -0.5, 1, "", "τL", "Ages 1-2: effect of own length")
    adult_survival: float = _SURVIVAL.number(1.555, -1, 5, "", "τ0", "Ages 3+: log-odds of surviving half a year")
    adult_age2_effect: float = _SURVIVAL.number(0.40, -1, 0.8, "", "τX", "Ages 3+: effect of age-2 density")
    adult_older_effect: float = _SURVIVAL.number(-0.88, -1.5, 0, "", "τY", "Ages 3+: effect of older fish's density")
    adult_length_effect: float = _SURVIVAL.number(0.0, -0.5, 1, "", "τL", "Ages 3+: effect of own length")
    age2_density_mean: float = _SCALES.number(11.2, 0, 30, "fish/ha", "", "Age-2 density: reference level")
    age2_density_sd: float = _SCALES.number(3.4, 2, 20, "fish/ha", "", "Age-2 density: standard deviation")
    older_density_mean: float = _SCALES.number(12.9, 0, 30, "fish/ha", "", "Older fish's density: reference level")
    older_density_sd: float = _SCALES.number(5.1, 2, 20, "fish/ha", "", "Older fish's density: standard deviation")
    length_mean: float = _SCALES.number(44.3, 20, 80, "cm", "", "Length in survival: reference level")
    length_sd: float = _SCALES.number(7.8, 4, 30, "cm", "", "Length in survival: standard deviation")

    catchability: float = _ANGLING.number(0.01431, 0.001, 0.05, "ha/h", "q", "Catchability")
    hooking_mortality: float = _ANGLING.number(0.094, 0, 1, "", "φ", "Share of released fish that die")
    trophy_length: float = _ANGLING.number(86.0, 10, 200, "cm", "", "Trophy length")
    vulnerability_rate: float = _ANGLING.number(0.25, 0.1, 0.6, "1/cm", "η", "Rise in vulnerability with length")
    vulnerability_power: float = _ANGLING.number(1300.0, 10, 5000, "", "θ", "Delay in the rise of vulnerability")
    loyal_effort: float = _ANGLING.number(0.5, 0, 1, "", "p", "Share of effort that stays when fish are scarce")
    effort_half_density: float = _ANGLING.number(
        10.0, 1, 50, "fish/ha", "Nhalf", "Fish density that draws half the fickle effort"
    )
    effort_steepness: float = _ANGLING.number(5.0, 0.5, 10, "", "ξ", "Steepness of the anglers' response")
    illegal_follows_catch_rate: bool = _ANGLING.switch(False, "Illegal harvest rises as catch rates fall")
    illegal_scale: float = _ANGLING.number(0.0125, 0, 0.1, "", "ε", "Illegal share at one protected fish an hour")
    illegal_power: float = _ANGLING.number(-0.84, -2, 0, "", "ζ", "Power of the catch rate in the illegal share")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.illegal_follows_catch_rate and self.illegal_harvest:
            raise InputError("Illegal harvest is either a fixed share or follows the catch rate, not both.")

    def unused_parameters(self) -> set[str]:
        """The parameters that have no effect under this stock's switches and choices."""
        unused = super().unused_parameters()
        if self.illegal_follows_catch_rate:
            unused.add("illegal_harvest")
        else:
            unused.update({"illegal_scale", "illegal_power"})
        if self.recruitment == "pike":
            unused.add("compensation_ratio")
        return unused
