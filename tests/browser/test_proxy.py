from playwright.sync_api import expect

from tests.support.proxy import proxy_to


def test_charts_load_under_a_sub_path_and_after_a_failed_fetch(visit, address):
    with proxy_to(address) as proxy:
        proxy.refuse("plotly.min.js")
        manager = visit("compare", at=proxy.address)
        message = manager.page.get_by_text("This chart could not be loaded")
        expect(message).to_be_visible()
        proxy.refuse(None)
        manager.chart("score-harvest")
        expect(message).to_have_count(0)
