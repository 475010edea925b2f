"""`pikelab validate`: the published results beside ours."""

from argparse import Namespace

from pike_app.cli.output import Output
from pike_app.views.evidence import agreement_sentence, comparison_table, comparisons
from pike_core.evidence.papers import PAPERS

_KEYS = ("result", "published", "relation", "ours", "calibrated", "agrees", "known_difference")


def validate(options: Namespace) -> Output:
    """Every comparison, paper by paper."""
    data = [
        {"paper": each.citation} | {key: getattr(row, key) for key in _KEYS}
        for paper, each in PAPERS.items()
        for row in comparisons(paper)
    ]
    sections = [f"{agreement_sentence(paper)}\n\n{comparison_table(comparisons(paper)).as_text()}" for paper in PAPERS]
    return Output(data, "\n\n".join(sections))
