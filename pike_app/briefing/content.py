"""What a briefing says, whatever its form."""

from functools import cached_property
from typing import TYPE_CHECKING

from pike_app.briefing import appendix
from pike_app.briefing.case import Case
from pike_app.briefing.options import Options
from pike_app.briefing.parts import Part
from pike_app.charts.description import Chart
from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.words import percent
from pike_app.views.advice import AdviceView
from pike_app.views.compare import GOALS, Compare
from pike_app.views.years_after import CHARTED_RESULTS, MOST_LINES

if TYPE_CHECKING:  # The survey's modules load pandas, which a project with no survey does without.
    from pike_app.project.survey import SurveyWork


class Briefing:
    """The case for a project's proposal, the comparison behind it, and an appendix.

    `survey` is the file that the water's fish came from. Only the appendix uses it.
    """

    def __init__(self, project: Project, survey: "SurveyWork | None" = None) -> None:
        project = project.with_settings(presenting=False)
        self.advice = AdviceView(project)
        self.survey = survey
        self.project = project
        self.compare = Compare(project)
        self.case = Case(self.compare, self.advice)
        self.options = Options(self.compare, self.advice)
        self.years = self.case.years
        self.title = f"{project.water.name}: a length rule for pike"

    @cached_property
    def findings(self) -> list[Part]:
        """The case, a slide a part. With the title slide there are at most eight."""
        case = self.case
        first_years = [case.first_years()] if case.is_change else []
        return [
            case.today(),
            case.rule(),
            case.gains_and_costs(),
            *first_years,
            case.certainty(),
            self.options.on_one_slide(),
            case.check(),
        ]

    def notes(self) -> list[Part]:
        """What the user wrote down, if anything."""
        lines = [line for line in self.project.notes.splitlines() if line.strip()]
        return [Part("Notes", "This was noted with the proposal", lines)] if lines else []

    def ranking(self) -> Part:
        """Every rule in the long run, and what a search over the usual rules would choose."""
        compare = self.compare
        paragraphs = [
            self.options.search_sentence(),
            *self.advice.warnings(),
            *compare.warnings(),
            *compare.bag_notes(),
        ]
        finding = compare.sentence() if len(compare.entries) > 1 else "No candidate was set beside today's rule."
        charts = [compare.score_chart(result) for result in CHARTED_RESULTS] if len(compare.entries) > 1 else []
        return Part("The comparison", finding.removesuffix("."), paragraphs, compare.scorecard(), charts)

    def leaders(self) -> list[Part]:
        """The rules as bars, for fish kept and for trophies."""
        compare = self.compare
        if len(compare.entries) == 1:
            return []
        note = compare.bars_note()
        return [
            Part("The comparison", compare.leader(result), charts=[compare.score_chart(result)], note=note)
            for result in GOALS
        ]

    def years_after(self) -> list[Part]:
        """The first years of every candidate, and the risk from good and bad year classes."""
        compare = self.compare
        pair = compare.beside_today(compare.proposal)
        too_low = percent(self.years.risk(compare.proposal).spr_too_low)
        finding = f"Under the proposal, the stock ends with too little spawning in {too_low} of simulated futures"
        note = ""
        if compare.has_ranges:
            note = "The shares of plausible stocks given earlier hold that doubt, and so differ from these chances."
            # The futures are those of one stock, so their share alone would sound too sure.
            prospect = compare.proposal.prospect
            unsafe = ranges.share_of_stocks(1 - prospect.safe_share)
            finding = (
                f"The proposal leaves too little spawning in {too_low} of the typical stock's futures, "
                f"and in {unsafe} of the plausible stocks"
            )
        risk = Part(
            "Good and bad years",
            finding,
            table=self.years.risk_table(),
            charts=[self.years.risk_chart(result, pair) for result in ("harvest", "spr")],
            note=note,
        )
        if len(compare.entries) == 1:
            return [risk]
        drawn = compare.entries if len(compare.entries) <= MOST_LINES else pair
        charts = [self.years.path_chart(result, drawn) for result in CHARTED_RESULTS]
        return [Part("The years after a change", self.years.finding(), (), self.years.milestone_table(), charts), risk]

    def appendix(self) -> list[Part]:
        """The data, the assumptions, the method and the sources."""
        return [
            appendix.data(self.advice),
            *self._survey_parts(),
            appendix.assumptions(self.advice),
            appendix.method(self.advice),
            appendix.limits(),
            appendix.repeating(self.compare),
        ]

    def listings(self) -> list[Part]:
        """The long tables of inputs, which suit a page but not a slide."""
        return [*appendix.measured_fish(self.project, self.compare.words), appendix.other_parameters(self.advice)]

    def charts(self) -> list[Chart]:
        """Every chart of the briefing, once."""
        parts = [*self.findings, self.ranking(), *self.years_after()]
        return list({chart.key: chart for part in parts for chart in part.charts}.values())

    def _survey_parts(self) -> list[Part]:
        if self.survey is None:
            return []
        from pike_app.briefing.survey import survey_parts

        return survey_parts(self.survey, self.project)
