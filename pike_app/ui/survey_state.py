"""One visitor's survey. It lives in their own state and in no shared cache, so no other visitor can reach it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

import streamlit as st

from pike_core.rules import Rule
from pike_core.survey import anzali
from pike_core.survey.assessment import Assessment, Assumptions
from pike_core.survey.reading.reader import Survey, open_sheets, read_survey
from pike_core.survey.reading.record import Choices
from pike_core.survey.reading.sheets import Sheet
from pike_core.waters.names import name_from_file

Result = TypeVar("Result")


class _Latest(Generic[Result]):
    """The last result of a step, kept until its inputs change."""

    def __init__(self) -> None:
        self._kept: tuple[object, Result] | None = None

    def get(self, inputs: object, compute: Callable[[], Result]) -> Result:
        if self._kept is None or self._kept[0] != inputs:
            self._kept = (inputs, compute())
        return self._kept[1]


@dataclass
class SurveyWork:
    """An opened file, and what the visitor has said about it."""

    name: str
    sheets: list[Sheet]
    example: bool = False
    choices: Choices = field(default_factory=Choices)
    assumptions: Assumptions = field(default_factory=Assumptions)
    rules: tuple[Rule, ...] = (Rule.between(45), Rule.between(45, 70))
    """To set beside today's, in the survey's own kind of length."""
    _survey: _Latest[Survey] = field(default_factory=_Latest)
    _assessment: _Latest[Assessment] = field(default_factory=_Latest)

    @property
    def source(self) -> str:
        """Where the data come from, for captions."""
        return f"{anzali.NAME}. {anzali.CREDIT}" if self.example else f"Survey: {self.name}."

    def correct(self, choices: Choices) -> None:
        """Change how the file is read."""
        self.choices = choices

    def assume(self, **changes: Any) -> None:
        """Change what the estimates assume."""
        self.assumptions = replace(self.assumptions, **changes)

    def survey(self) -> Survey:
        """The fish. Raises InputError, or AmbiguityError with a question."""
        return self._survey.get(self.choices, lambda: read_survey(self.sheets, self.choices))

    def assessment(self) -> Assessment:
        """The estimates."""
        return self._assessment.get(
            (self.choices, self.assumptions), lambda: Assessment(self.survey(), self.assumptions)
        )


def survey_work() -> SurveyWork:
    """This visitor's survey, which starts as the example."""
    if "survey" not in st.session_state:
        open_example()
    work: SurveyWork = st.session_state["survey"]
    return work


def open_example() -> None:
    """Change to the Anzali Wetland table."""
    sheets = open_sheets(anzali.table_file())
    st.session_state["survey"] = SurveyWork(
        anzali.NAME, sheets, True, assumptions=anzali.ASSUMPTIONS, rules=anzali.RULES
    )


def open_upload(name: str, data: bytes) -> None:
    """Change to an uploaded file. One that cannot be opened leaves the last survey in place."""
    st.session_state["survey"] = SurveyWork(name_from_file(name), open_sheets(data))
