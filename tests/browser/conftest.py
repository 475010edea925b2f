import os

import pytest

from tests.support.server import CHROMIUM, chromium, dashboard
from tests.support.visitor import Visitor


@pytest.fixture(scope="session")
def browser():
    if not CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def address(browser):
    with dashboard() as (found, _):
        yield found


@pytest.fixture
def visit(browser, address):
    """Opens a page as a new visitor. Afterwards: no request left this computer, and no script failed."""
    visitors = []

    def new(path="", at=address, **options):
        visitors.append(Visitor(browser, at, **options))
        return visitors[-1].open(path)

    yield new
    for context in {visitor.page.context for visitor in visitors}:
        context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
