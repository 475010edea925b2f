"""The published figures, read from the same place as the Evidence page reads them."""

import numpy as np
import pytest

from pike_app.views.evidence import comparisons
from pike_core import GeneralStock, LakeStock, equilibrium, parse_rule
from pike_core.analysis.sensitivity import tornado
from pike_core.evidence.papers import PAPERS
from pike_core.studies.two_sex import UNFISHED_GROWTH


@pytest.mark.parametrize("paper", PAPERS)
def test_every_figure_agrees_unless_its_difference_is_documented(paper):
    rows = [row for row in comparisons(paper) if (paper, row.table) != ("lake", "Table 2")]
    assert len(rows) >= 7
    assert [row for row in rows if row.agrees == bool(row.known_difference)] == []


def test_figures_that_cannot_disagree_are_not_counted():
    assert [row.result for row in comparisons("selection") if row.table and row.published == 0] == []
    assert [row.result for row in comparisons("sexes") if row.published == UNFISHED_GROWTH] == []
    assert (len(comparisons("selection")), len(comparisons("sexes"))) == (79, 7)


def test_the_slots_gain_is_the_papers_at_a_tenth_less_effort():
    plain, maternal = (row.known_difference for row in comparisons("lake") if row.known_difference)
    assert "9% at u = 200 and 34% at u = 225" in plain
    assert "48% at u = 225" in maternal


def test_the_lakes_sensitivity_table_is_met_as_closely_as_by_the_plain_solution():
    gaps = np.array([abs(row.ours - row.published) for row in comparisons("lake") if row.table])
    assert len(gaps) == 128
    assert np.median(gaps) <= 0.4
    assert np.mean(gaps <= 2) > 0.9


@pytest.mark.parametrize(
    ("paper", "plain", "within"),
    [("lake", [51, 67], 1), ("general", [-19, -18, -31, -19], 0.5), ("survey", [0.35, 0.47, 0.64], 0.006)],
)
def test_the_known_differences_are_those_of_the_plain_solution(paper, plain, within):
    ours = [row.ours for row in comparisons(paper) if row.known_difference]
    assert ours[: len(plain)] == pytest.approx(plain, abs=within)


@pytest.mark.parametrize(("stock", "effort"), [(LakeStock(), 150), (GeneralStock(voluntary_release=0.3), 35)])
def test_the_tornado_equals_solving_each_changed_stock_afresh(stock, effort):
    rule = parse_rule("45-70,bag:1")
    base = equilibrium(stock, rule, effort)["harvest"][0]
    rows = [row for row in tornado(stock, rule, effort) if not row.at_bound][::3]
    assert rows
    for row in rows:
        raised = stock.changed(**{row.parameter: 1.1 * getattr(stock, row.parameter)})
        assert row.raised["harvest"] == pytest.approx(
            100 * (equilibrium(raised, rule, effort)["harvest"][0] / base - 1), abs=0.02
        )
