"""Sex and maturity, from the many ways in which they are written."""

import numpy as np

from pike_core.arrays import Array
from pike_core.errors import quoted
from pike_core.survey.reading.cells import MISSING, Column
from pike_core.survey.reading.record import Choices, Record
from pike_core.survey.reading.table import listed
from pike_core.survey.reading.vocabulary import FEMALE, IMMATURE, MALE, MATURE, UNKNOWN, plain

_ROMAN = {numeral: float(stage) for stage, numeral in enumerate(["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"], 1)}


def read_sex(column: Column) -> np.ndarray:
    """ "female", "male", blank where unknown, or the file's own code where its meaning is not certain."""
    meanings = dict.fromkeys(FEMALE, "female") | dict.fromkeys(MALE, "male") | dict.fromkeys(UNKNOWN, "")
    words = [plain(text.lower()) for text in column.texts]
    sexes = [
        "" if text.lower() in MISSING else meanings.get(word, text)
        for text, word in zip(column.texts, words, strict=True)
    ]
    return np.array(sexes, object)[column.codes]


def read_maturity(column: Column, choices: Choices, record: Record) -> tuple[Array, dict[str, float]]:
    """1 for mature, 0 for immature and NaN for unknown: for each row, and for each stage that the column has."""
    texts = [text for text in column.texts if text.lower() not in MISSING and plain(text) not in UNKNOWN]
    numbered = {text: stage for text in texts if (stage := _stage(text)) is not None}
    if len(numbered) > len(texts) / 2:
        meanings = _by_number(numbered, choices.mature_from)
    else:
        known = ((MATURE, 1.0), (IMMATURE, 0.0))
        meanings = {text: value for pattern, value in known for text in texts if pattern.fullmatch(plain(text.lower()))}
    if choices.mature_stages is not None:
        meanings = dict.fromkeys(meanings, 0.0) | dict.fromkeys(choices.mature_stages, 1.0)
    meanings = {text: meanings.get(text, np.nan) for text in sorted(texts)}
    parts = {
        "mature": [text for text, value in meanings.items() if value == 1],
        "immature": [text for text, value in meanings.items() if value == 0],
        "unknown, and not used": [text for text, value in meanings.items() if np.isnan(value)],
    }
    said = "; ".join(f"{listed(stages, 12)} as {name}" for name, stages in parts.items() if stages)
    if said:
        record.notes.append(f"Under {quoted(column.header)}, PikeLab reads {said}.")
    return column.per_row([meanings.get(text, np.nan) for text in column.texts]).astype(float), meanings


def _stage(text: str) -> float | None:
    try:
        return _ROMAN.get(text.lower()) or float(text.replace(",", ".").rstrip("abc"))
    except ValueError:
        return None


def _by_number(stages: dict[str, float], mature_from: float) -> dict[str, float]:
    """0 and 1 alone mean no and yes. A 9 with no 7 or 8 below it is a code for unknown, as is anything higher."""
    highest = 9 if {7.0, 8.0} & set(stages.values()) else 8
    stages = {text: stage for text, stage in stages.items() if 0 <= stage <= highest}
    yes_or_no = set(stages.values()) <= {0.0, 1.0} and 0.0 in stages.values()
    return {text: float(stage >= (1 if yes_or_no else mature_from)) for text, stage in stages.items()}
