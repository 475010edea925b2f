"""`python -m tests.support.fuzz KIND COUNT`: prints how many damaged files were opened, and how many refused."""

import io
import json
import random
import resource
import sys
from contextlib import suppress

from pike_app.project.file import read_project
from pike_app.text.words import Words
from pike_app.views.survey.estimates import SECTIONS
from pike_app.views.survey.section import SurveyView
from pike_app.views.survey.status import Status
from pike_core import InputError, equilibrium
from pike_core.advice.fish import summarise
from pike_core.survey import anzali
from pike_core.units import METRIC
from pike_core.waters.stock_file import read_stock
from tests.support.chance import damaged
from tests.support.server import ROOT
from tests.support.simulated import as_bytes, assess, simulated_fish

FORMATS = ROOT / "tests" / "formats"
VALUES = [None, True, -1, 0, 1e308, 10**400, "", "x", "\ud800", [], [[]], {}, {"a": 1}, float("nan")]


def with_wrong_value(data, chance):
    document = place = json.loads(data)
    while True:
        key = chance.choice(list(place) if isinstance(place, dict) else range(len(place)))
        if not (isinstance(place[key], dict | list) and place[key]) or chance.random() < 0.2:
            place[key] = chance.choice(VALUES)
            return json.dumps(document).encode()
        place = place[key]


def open_survey(data):
    found, words = assess(data), Words(METRIC)
    view, status = SurveyView(found, words), Status(found, words, continuous=len(data) % 2)
    for section in SECTIONS.values():
        for chart in section(view).charts:
            chart.y_range()
    status.sentence(), status.metrics()
    with suppress(InputError):
        summarise(found.survey)


def surveys():
    book = io.BytesIO()
    simulated_fish(30).to_excel(book, index=False, engine="openpyxl")
    small = [simulated_fish(count, count).rename_axis("ID").reset_index() for count in (2, 5, 12, 40)]
    return [*map(as_bytes, small), anzali.table_file(), b"age;n\n1;50\n2;30\n3;9\n4;2\n", book.getvalue()]


def main(kind, count):
    resource.setrlimit(resource.RLIMIT_AS, (2 * 2**30, 2 * 2**30))
    openers = {
        "stock": lambda data: equilibrium(read_stock(data).stock, "45", 10),
        "project": read_project,
        "survey": open_survey,
    }
    samples = surveys() if kind == "survey" else [path.read_bytes() for path in sorted(FORMATS.glob(f"{kind}-*"))]
    refused = 0
    for seed in range(count):
        chance = random.Random(seed)
        data = (with_wrong_value if kind != "survey" and seed % 2 else damaged)(chance.choice(samples), chance)
        try:
            openers[kind](data)
        except InputError as error:
            str(error).encode()  # A message that cannot be printed is a crash too.
            refused += 1
        except BaseException:
            print(f"seed {seed}: {data[:2000]!r}", file=sys.stderr)
            raise
    print(count - refused, refused)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
