"""The appendix: all that a reviewer needs in order to repeat the work."""

import numpy as np

from pike_app.briefing.parts import Part
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import NOTHING, Words, figure, percent, sentence_case
from pike_app.views.advice import AdviceView
from pike_app.views.compare import Compare
from pike_app.views.evidence import LIMITS
from pike_app.views.parameters import source_text, value_text
from pike_core import __version__
from pike_core.advice.draws import DRAWN, WEIGHTED
from pike_core.advice.notes import has_rough_totals
from pike_core.advice.options import SAFE_SHARE, SAFE_SHARE_TODAY
from pike_core.advice.prospects import Spread
from pike_core.analysis.checking import FUTURES
from pike_core.evidence.papers import PAPERS
from pike_core.lake.stock import LakeStock
from pike_core.own.description import SAMPLES, Description
from pike_core.own.kinds import KINDS
from pike_core.waters.water import DEFAULT, SURVEY, TYPED

_ALWAYS_STATED = ("hooking_mortality", "voluntary_release", "illegal_harvest", "trophy_length")
_NOT_GIVEN = "not given"
_SMALLEST_DECIMAL = 1e-4
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_GROWTH_GROUPS_PAPER = (
    "Hordyk, A. R., Ono, K., Prince, J. D. and Walters, C. J. (2016). A simple length-structured model based on life "
    "history ratios and incorporating size-dependent selectivity: application to spawning potential ratios for "
    "data-poor stocks. Canadian Journal of Fisheries and Aquatic Sciences 73: 1787-1799."
)


def data(advice: AdviceView) -> Part:
    """What the user gave."""
    project = advice.project
    words = advice.words
    description = project.water.description
    rows = [["Water", project.water.name], ["Today's rule", sentence_case(words.rule(project.today))]]
    rows.append(["Shortest limit allowed", words.setting(advice.advice.shortest, "cm")])
    if description:
        rows += description_rows(description, words)
    else:
        rows.append(["Angling effort", words.effort(project)])
    finding = "The figures come from a model stock, and not from fish measured for this briefing"
    if stocks := advice.outlook.stocks:
        finding = {
            "kind": "No fish from this water were used: the figures rest on its description",
            "lengths": f"The lengths of {stocks.sample.measured:,.0f} pike from this water were used",
            "ages": f"The ages of {stocks.sample.aged.sum():,.0f} pike from this water were used",
        }[stocks.sample.basis]
        if stocks.sample.basis == "ages" and stocks.sample.measured:
            finding += f", and the lengths of {stocks.sample.measured:,.0f}"
    return Part("Data", finding, table=Table(["What was given", "Value"], rows))


def measured_fish(project: Project, words: Words) -> list[Part]:
    """The fish by length class, which is all that the fit uses of a survey. Empty if there are none."""
    description = project.water.description
    fish = description.fish if description else None
    if fish is None or not any(fish.counts):
        return []
    edges = [f"{words.tenths(edge, 'cm'):g}" for edge in fish.edges.tolist()]
    rows = [
        [f"{lower}–{upper}", f"{count:,.6g}", f"{aged:,.6g}", f"{mean_age:.2f}" if aged else NOTHING]
        for lower, upper, count, aged, mean_age in zip(
            edges, edges[1:], fish.counts, fish.aged, fish.mean_ages, strict=False
        )
        if count
    ]
    header = [words.axis("Total length", "cm"), "Pike", "Aged", "Mean age (years)"]
    if not any(fish.aged):
        header = header[:2]
        rows = [row[:2] for row in rows]
    return [
        Part(
            "The fish",
            "The fit uses these classes, and nothing else of the lengths and ages",
            table=Table(header, rows),
        )
    ]


def assumptions(advice: AdviceView) -> Part:
    """The parameters that belong to this water, and those of the anglers, each as measured, set or assumed."""
    project = advice.project
    water = project.water
    names = _stated(project)
    origins = [water.origin(name) for name in names]
    counts = {
        "measured": origins.count(SURVEY),
        "weighted by the fish": sum(_is_weighted(advice, name) for name in names),
        "set by the user": origins.count(TYPED),
    }
    finding = f"All {len(names)} of these parameters are assumed; none was measured on this water"
    if known := [f"{count} {standing}" for standing, count in counts.items() if count]:
        finding = f"These {len(names)} parameters: {', '.join(known)}, and {len(names) - sum(counts.values())} assumed"
    rows = [[*_parameter_cells(project, name, advice), _standing(advice, name)] for name in names]
    others = len(water.stock.specs()) - len(names)
    note = f"The other {others} keep their published or default values, as listed at the end of the PDF."
    if advice.has_ranges:
        note = (
            f"{note} Values are the typical stock's, and the brackets hold 9 in 10 of the plausible stocks. Today's "
            f"fishing mortality F is {advice.fishing_text()} a year."
        )
    return Part("Assumed and measured", finding, table=Table(["Parameter", "Value", "Standing"], rows, note))


def other_parameters(advice: AdviceView) -> Part:
    """The parameters that `assumptions` leaves out."""
    project = advice.project
    stated = _stated(project)
    rows = [
        [*_parameter_cells(project, name, advice), spec.source]
        for name, spec in project.stock.specs().items()
        if name not in stated
    ]
    table = Table(["Parameter", "Value", "Source"], rows)
    return Part("The other parameters", "These keep their published or default values", table=table)


def method(advice: AdviceView) -> Part:
    """The model, and how each kind of figure was made."""
    project = advice.project
    settings = project.settings
    spawning = (
        f"Spawning (SPR) is the spawn as a share of that with no fishing. The danger line is {percent(advice.floor)}."
    )
    if advice.has_ranges:
        finding = "Every rule was tried on many stocks, each of which agrees with what is known"
        paragraphs = [
            "The stock has two sexes, ages and growth groups. Life histories were drawn for this kind of water, paired "
            "with fishing rates, and weighted by how well they explain the fishing and any lengths and ages. The "
            "plausible stocks were drawn by weight, with Beverton-Holt or Ricker recruitment unless one was chosen.",
            f"{spawning} SPR is counted per young fish. A rule is safe if it meets the line in {percent(SAFE_SHARE)} "
            f"of the stocks; today's rule needs {percent(SAFE_SHARE_TODAY)}. Shares of stocks are not probabilities.",
            "The typical stock has each parameter's median. It gives the middle of every range, the catch by length, "
            "the years after, the risk and the check. Its growth and mortality allow for the gear and the fishing, so "
            "they differ from a curve or a formula applied to the survey alone.",
        ]
    else:
        finding = "Every rule was followed, year by year, in one stock with ages and lengths"
        paragraphs = ["The long run is the state at which the stock settles under a fixed rule and effort.", spawning]
    paragraphs.append(
        "The years after start from the steady state under today's rule. For the risk and the check, each year class "
        f"is multiplied by a lognormal factor with mean 1 and σ = {settings.noise:g}. The check counts big fish in two "
        "binomial samples, and finds the smallest sample in which the change stands out from an unchanged water."
    )
    return Part("Method", finding, paragraphs, note="PikeLab's manual gives the equations, under docs/models.")


def limits() -> Part:
    """What the model leaves out."""
    return Part("The model's limits", "A model ranks rules; it does not promise catches", LIMITS)


def repeating(compare: Compare) -> Part:
    """The version, the seeds, the exact rules and the sources."""
    project = compare.project
    settings = project.settings
    description = project.water.description
    seeds = f"Seed {settings.seed} gave {settings.runs} futures for the risk and {FUTURES} for the check."
    papers = [PAPERS["lake"].reference]
    if not isinstance(project.stock, LakeStock):
        papers.insert(0, PAPERS["general"].reference)
    if description:
        seeds = f"Seed {description.seed} gave the plausible stocks. {seeds}"
        papers.append(_GROWTH_GROUPS_PAPER)
    rivals = "; ".join(str(entry.rule) for entry in compare.entries[1:]) or "none"
    paragraphs = [
        f"{seeds} With the saved project file, “pikelab report PROJECT.json --out briefing.pdf” makes this again.",
        f"The exact inputs, in the metric form that the command takes. Today's rule: {project.today}. Candidates: "
        f"{rivals}. Effort: {project.effort:g} hours per hectare and year.",
        *papers,
    ]
    return Part(
        "Seed, version and sources", f"PikeLab {__version__} repeats these figures from the same inputs", paragraphs
    )


def description_rows(description: Description, words: Words) -> list[list[str]]:
    """Each fact of a described water, with its value."""
    fish = description.fish
    anglers = (
        f"{description.anglers:,g}, {description.days:g} each" if description.anglers and description.days else None
    )
    given = {
        "Kind of water": KINDS[description.kind].label,
        "Area": words.whole_area() if description.area else None,
        "Fishing pressure": description.pressure,
        "Anglers, and their days a year": anglers,
        "Time spent after pike": words.amount(description.hours, "h/ha/yr") if description.hours else None,
        "Pike kept a year": None if description.kept is None else f"{description.kept:,.0f}",
        "Fish measured": f"{sum(fish.counts):,.0f}, of which {sum(fish.aged):,.0f} were aged" if fish else None,
        "How they were collected": SAMPLES[description.sample] if fish and description.sample else None,
    }
    return [[name, sentence_case(value or _NOT_GIVEN)] for name, value in given.items()]


def _stated(project: Project) -> list[str]:
    return [name for name in project.stock.specs() if name in _ALWAYS_STATED or project.water.origin(name) != DEFAULT]


def _is_drawn(project: Project, name: str) -> bool:
    return bool(project.water.description) and name in DRAWN and project.water.origin(name) not in (SURVEY, TYPED)


def _is_weighted(advice: AdviceView, name: str) -> bool:
    stocks = advice.outlook.stocks
    return bool(stocks and stocks.sample.basis != "kind" and name in WEIGHTED and _is_drawn(advice.project, name))


def _standing(advice: AdviceView, name: str) -> str:
    project = advice.project
    origin = project.water.origin(name)
    if origin == SURVEY:
        return "Measured in the survey"
    if origin == TYPED:
        return "Set by the user"
    if _is_drawn(project, name):
        if name == "unfished_recruits" and not has_rough_totals(advice.outlook):
            return "Scaled to give the number of pike kept"
        if _is_weighted(advice, name):
            return "Assumed, then weighted by the measured fish"
        return "Assumed: drawn for each plausible stock"
    if name == "trophy_length" and project.water.description:
        return "Assumed: usual for this kind of water"
    if origin == DEFAULT:
        return f"Assumed: {project.stock.specs()[name].source}"
    return f"Assumed: {source_text(project.water, name)}"


def _parameter_cells(project: Project, name: str, advice: AdviceView) -> list[str]:
    """The parameter's name with its unit, and its value with any range."""
    words = advice.words
    spec = project.stock.specs()[name]
    value = getattr(project.stock, name)
    if isinstance(value, bool | str):
        return [spec.label, value_text(value)]
    shown = words.units.show(float(value), spec.unit)
    text = f"{words.length(value):g}" if name == "trophy_length" else _decimal(shown)
    if advice.outlook.stocks and _is_drawn(project, name):
        drawn = np.asarray(getattr(advice.outlook.stocks.scaled.traits, name), float)
        low, _, high = Spread.of(words.units.show(drawn, spec.unit))
        text = f"{figure(shown)} ({figure(low)}–{figure(high)})"
    return [words.axis(spec.label, spec.unit), text]


def _decimal(value: float) -> str:
    """Four digits as print has them: "0.0143", "12,500" or "3.225 × 10⁻⁶"."""
    if value and abs(value) < _SMALLEST_DECIMAL:
        digits, _, power = f"{value:.3e}".partition("e")
        text = f"{float(digits):g} × 10{str(int(power)).translate(_SUPERSCRIPTS)}"
    else:
        text = f"{float(f'{value:.4g}'):,.12g}"
    return text.replace("-", "−")
