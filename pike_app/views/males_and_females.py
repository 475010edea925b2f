"""Males and females: whether a size rule takes mostly one sex, and what that does to λ."""

from dataclasses import replace

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Reference, Series
from pike_app.charts.palette import FAMILY, FEMALES, INK, MALES, MARKERS, SERIES, TODAY, rule_colour
from pike_app.project.project import Project
from pike_app.text.rounding import true_to_limits
from pike_app.text.words import Words, change, figure, percent
from pike_app.views.common import Metric, bag_left_out, limit_line
from pike_core.rules import Rule
from pike_core.studies.two_sex import FEMALE, LENGTHS, MALE, TwoSexResult, by_male_part, peak_part, two_sex, vital_rates
from pike_core.units import fork_length, total_length

WHY_LAMBDA_DIFFERS = (
    "This λ is not the rebuilding rate on Explore. Here nothing depends on density, so the stock grows or shrinks at "
    "the same rate for ever, and its unfished rate is set by hand. On Explore, a thinned stock grows faster and its "
    "young survive better, and λ is measured with the stock held at 20% of unfished. This page is also a different "
    "water, Windermere, and takes its fishing from the chances of harvest above, not from effort."
)

_EXAMPLES = (Rule.between(35), Rule.between(55), Rule.between(30, 50), Rule.between(45, 65))
_INTENSITIES = np.linspace(0, 1, 11)
_SEXES = ((FEMALE, "Females", FEMALES), (MALE, "Males", MALES))
_PAST_FIRST_YEAR = 35.0
"""Fork length, cm. Shorter fish are nearly all of age 1, and so many that they hide the rest."""
_LAMBDA = "λ (per year)"


def _in_fork(rule: Rule) -> Rule:
    return replace(rule, bag=None).converted(fork_length)


@remembered(64)
def _solved(
    rules: tuple[Rule, ...], female: tuple[float, ...], male: tuple[float, ...], unfished: float
) -> TwoSexResult:
    return two_sex([_in_fork(rule) for rule in rules], female, male, unfished)


_by_male_part = remembered(64)(by_male_part)


class MalesAndFemales:
    """The page's content. Rules and charts are in total length; the model runs in fork length."""

    def __init__(self, project: Project) -> None:
        self.project, self.words, settings = project, Words.of(project), project.settings
        self.rules = (
            project.rule,
            project.today,
            *(rule for rule in _EXAMPLES if rule not in (project.rule, project.today)),
        )
        self.total = settings.female + settings.male
        self.part = settings.male / self.total if self.total else 0.5
        self.intensities = _INTENSITIES / max(self.part, 1 - self.part)
        # One solve serves the page: every rule at the chosen fishing, and then at each intensity.
        totals = np.repeat([self.total, *self.intensities], len(self.rules))
        female, male = (tuple(np.minimum(totals * part, 1).round(9)) for part in (1 - self.part, self.part))
        self.found = _solved(self.rules * (1 + len(_INTENSITIES)), female, male, settings.unfished_lambda)
        self.caption = (
            "Two-sex model of Windermere pike, with no density dependence. Proposed rule: "
            f"{self.words.rule(project.rule)}. "
            f"Yearly chance that a legal fish is taken: females {percent(settings.female)}, males "
            f"{percent(settings.male)}. "
            f"Unfished λ {settings.unfished_lambda:g}."
        )

    def sentence(self) -> str:
        """The finding in plain words."""
        rate, share = self.found.growth_rate[0], self.found.male_share[0]
        taken = f"{percent(share)} of the fish taken are males" if np.isfinite(share) else "no fish is taken"
        trend = (
            "holds steady"
            if abs(rate - 1) < 0.005
            else f"{'grows' if rate > 1 else 'shrinks'} by {percent(abs(rate - 1))} a year"
        )
        return (
            f"Under {self.words.the_rule(self.project.rule)}, {taken}. The stock {trend}, and "
            f"{self._limiting().lower()} limit its reproduction."
        )

    def metrics(self) -> list[Metric]:
        """λ, the limiting sex, and the males' share."""
        rate, today = self.found.growth_rate[:2]
        label = "Yearly growth of the stock" if self.words.plain else "λ"
        return [
            Metric(
                label,
                true_to_limits(f"{rate:.2f}", rate, [1.0]),
                "The yearly growth factor once the structure is stable.",
                change(rate, today),
                "under 1" * bool(rate < 1),
            ),
            Metric("Limiting sex", self._limiting(), "The sex with fewer gametes: egg batches or milt releases."),
            Metric(
                "Males' share of the harvest",
                percent(self.found.male_share[0]),
                "Males grow more slowly, so a size rule is also a sex rule.",
            ),
        ]

    def warnings(self) -> list[str]:
        """What this model leaves out of the shared rule."""
        return bag_left_out(self.project)

    def charts(self) -> list[Chart]:
        """The four charts on rules and harvest."""
        return [self._intensity(), self._male_part(), self._shares(), self._sizes(_PAST_FIRST_YEAR)]

    def vital_charts(self) -> list[Chart]:
        """Growth, survival and gametes against length, and the sizes that they give."""
        lengths = self._shown(LENGTHS)
        views = {
            "Growth": (self.words.axis("Mean length next year", "cm"), lambda rates: self._shown(rates.next_length)),
            "Survival, the same for both sexes": ("Surviving a year (%)", lambda rates: 100 * rates.survival),
            "Gametes": ("Egg batches or milt releases", lambda rates: rates.gametes),
        }
        charts = []
        for title, (label, values) in views.items():
            series = [
                Series(name, lengths, values(vital_rates(sex)), colour, dash="dash" if sex else "solid")
                for sex, name, colour in _SEXES
            ]
            charts.append(
                Chart(
                    f"vital-{title.split(',')[0].lower()}",
                    title,
                    self.words.axis("Total length", "cm"),
                    label,
                    series,
                    self.caption,
                )
            )
        return [*charts, self._sizes(0.0)]

    def _limiting(self) -> str:
        return "Males" if self.found.males_limit[0] else "Females"

    def _shown(self, fork: np.ndarray) -> np.ndarray:
        return self.words.units.show(total_length(fork), "cm")

    def _names(self) -> list[str]:
        prefixes = ["Proposed: ", "Today: "] + [""] * len(self.rules)
        return [prefix + self.words.rule(rule) for prefix, rule in zip(prefixes, self.rules, strict=False)]

    def _colours(self) -> list[str]:
        return [rule_colour(self.project, rule, SERIES[-1 - position]) for position, rule in enumerate(self.rules)]

    def _intensity(self) -> Chart:
        rates = self.found.growth_rate.reshape(-1, len(self.rules))[1:].T
        series = [
            Series(
                name, 50 * self.intensities, rate, colour, dash="solid" if rule.max_length else "dash", marker=marker
            )
            for name, rate, colour, rule, marker in zip(
                self._names(), rates, self._colours(), self.rules, MARKERS, strict=False
            )
        ]
        references = [*limit_line("rebuilding_rate"), Reference("x", 50 * self.total, "now", TODAY)]
        axis = "Legal fish taken a year, mean of sexes (%)"
        return Chart(
            "lambda-by-intensity",
            "λ against harvest intensity",
            axis,
            _LAMBDA,
            series,
            self.caption,
            references,
            from_zero=False,
        )

    def _male_part(self) -> Chart:
        parts, found = _by_male_part(_in_fork(self.project.rule), self.total, self.project.settings.unfished_lambda)
        series = [
            Series("Both sexes count", 100 * parts, found.growth_rate, FAMILY),
            Series("Females-only model", 100 * parts, found.female_only_rate, INK, dash="dash"),
            Series(
                "Now",
                [100 * self.part],
                self.found.growth_rate[:1],
                rule_colour(self.project, self.project.rule),
                "points",
                marker="circle",
            ),
        ]
        if (peak := peak_part(parts, found)) is not None:
            top = found.growth_rate.max()
            series.append(
                Series(
                    f"Peak: λ = {figure(top, 4)} at {percent(peak)}",
                    [100 * peak],
                    [top],
                    FAMILY,
                    "points",
                    marker="star",
                )
            )
        title = "λ against the males' part of the fishing" + ": no peak" * (peak is None)
        return Chart(
            "lambda-by-male-part",
            title,
            "Males' part, cm / (cf + cm) (%)",
            _LAMBDA,
            series,
            self.caption,
            from_zero=False,
        )

    def _shares(self) -> Chart:
        shares = self.found.male_share[: len(self.rules)]
        bars = Series(
            "Males' share",
            100 * shares,
            np.arange(len(shares), dtype=float),
            kind="bars",
            labels=[*map(percent, shares)],
        )
        bars = replace(bars, bar_colours=self._colours(), in_legend=False)
        title, half = "A size rule is also a sex rule", [Reference("x", 50, "half")]
        return Chart(
            "male-share",
            title,
            "Males' share of the harvest (%)",
            "",
            [bars],
            self.caption,
            half,
            categories=self._names(),
        )

    def _sizes(self, shortest: float) -> Chart:
        lengths = self._shown(LENGTHS[shortest <= LENGTHS])
        density = 100 * self.found.structure[:, shortest <= LENGTHS, 0] / (lengths[1] - lengths[0])
        series = [
            Series(name, lengths, density[sex], colour, dash="dash" if sex else "solid") for sex, name, colour in _SEXES
        ]
        axes = self.words.axis("Total length", "cm"), f"Share of all fish (% per {self.words.units.label('cm')})"
        key, fish = ("sizes-of-older-fish", "older fish") if shortest else ("sizes-by-sex", "all fish")
        return Chart(key, f"Sizes of each sex under the proposed rule: {fish}", *axes, series, self.caption)
