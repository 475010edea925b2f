"""Every kind of estimate, by the name of its tab."""

from collections.abc import Callable

from pike_app.views.survey.ageing import key_section, precision_section
from pike_app.views.survey.growth import growth_section, weight_section
from pike_app.views.survey.maturity import maturity_section
from pike_app.views.survey.mortality import mortality_section
from pike_app.views.survey.section import Section, SurveyView
from pike_app.views.survey.sizes import size_section

SECTIONS: dict[str, Callable[[SurveyView], Section]] = {
    "Growth": growth_section,
    "Weight": weight_section,
    "Maturity": maturity_section,
    "Age-length key": key_section,
    "Mortality": mortality_section,
    "Sizes (PSD)": size_section,
    "Ageing precision": precision_section,
}
