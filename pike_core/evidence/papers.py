"""The five papers, and the comparison that goes with each."""

from collections.abc import Callable
from dataclasses import dataclass

from pike_core.evidence import general_paper, lake_paper, selection_paper, survey_paper, two_sex_paper
from pike_core.evidence.comparison import Comparison


@dataclass(frozen=True)
class Paper:
    """A source, what PikeLab takes from it, and the function that computes our side of its results."""

    topic: str
    citation: str
    reference: str
    compare: Callable[[], list[Comparison]]


PAPERS = {
    "lake": Paper(
        "Reference lake",
        "Arlinghaus et al. 2010",
        "Arlinghaus, R., Matsumura, S. and Dieckmann, U. (2010). The conservation and fishery benefits of protecting "
        "large pike (Esox lucius L.) by harvest regulations in recreational fishing. Biological Conservation 143: "
        "1444-1459.",
        lake_paper.compare,
    ),
    "general": Paper(
        "General stock",
        "Ahrens et al. 2020",
        "Ahrens, R. N. M., Allen, M. S., Walters, C. and Arlinghaus, R. (2020). Saving large fish through harvest "
        "slots outperforms the classical minimum-length limit when the aim is to achieve multiple harvest and "
        "catch-related fisheries objectives. Fish and Fisheries 21: 483-510.",
        general_paper.compare,
    ),
    "survey": Paper(
        "Survey methods",
        "Moslemi-Aqdam et al. 2017",
        "Moslemi-Aqdam, M., Imanpour Namin, J., Sattari, M., Lappalainen, J. and Olin, M. (2017). Demographic "
        "variables and stock status of pike, Esox lucius, in the commercial fishery in the Anzali Wetland (SW Caspian "
        "Sea) near the southern limits of its distribution range. Aquatic Living Resources 30: 3.",
        survey_paper.compare,
    ),
    "sexes": Paper(
        "Males and females",
        "Stubberud et al. 2019",
        "Stubberud, M. W., Vindenes, Y., Vøllestad, L. A., Winfield, I. J., Stenseth, N. C. and Langangen, Ø. (2019). "
        "Effects of size- and sex-selective harvesting: an integral projection model approach. Ecology and Evolution "
        "9: 12556-12570.",
        two_sex_paper.compare,
    ),
    "selection": Paper(
        "Evolution",
        "Arlinghaus et al. 2009",
        "Arlinghaus, R., Matsumura, S. and Dieckmann, U. (2009). Quantifying selection differentials caused by "
        "recreational fishing: development of modeling framework and application to reproductive investment in pike "
        "(Esox lucius). Evolutionary Applications 2: 335-355.",
        selection_paper.compare,
    ),
}
