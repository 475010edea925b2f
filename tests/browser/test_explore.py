import re
import socket

import psutil
import pytest
from playwright.sync_api import expect

from tests.support.server import dashboard

CHARTS = ("spr", "harvest", "trophy_catch", "rebuilding_rate")


def test_a_slider_moves_numbers_and_charts_and_survives_a_reload(visit):
    manager = visit()
    expect(manager.numbers).to_have_text(["0.72", "3.43", "0.59", "1.34"])
    markers = [manager.chart(key).locator(".trace .point").last for key in CHARTS]
    before = [marker.get_attribute("transform") for marker in markers]
    assert all(
        manager.chart(key).bounding_box()["y"] + manager.chart(key).bounding_box()["height"] < 1000 for key in CHARTS
    )

    manager.press("Keep fish between", "PageUp")
    expect(manager.numbers.first).not_to_have_text("0.72")
    for marker, place in zip(markers, before, strict=True):
        expect(marker).not_to_have_attribute("transform", place)

    numbers, sentence = manager.numbers.all_inner_texts(), manager.lead.inner_text()
    manager.go("Evolution").reload()
    expect(manager.lead).to_contain_text("angling")
    manager.go("Explore")
    expect(manager.lead).to_have_text(sentence)
    expect(manager.numbers).to_have_text(numbers)

    assert manager.click("Save").download("PNG").startswith(b"\x89PNG")


def test_a_chart_moved_in_place_lies_where_plotly_then_draws_it(visit):
    manager = visit()
    plot = manager.chart("harvest")
    plot.evaluate(
        """(plot) => {
          plot.look = () => ({
            values: plot.data[0].y.join(),
            boxes: [...plot.querySelectorAll('.js-line, .point, .textpoint text')].flatMap((part) => {
              const box = part.getBoundingClientRect(), frame = plot.getBoundingClientRect();
              return [box.x - frame.x, box.y - frame.y, box.width, box.height];
            }),
          });
          plot.before = plot.look();
          plot.parentElement.addEventListener('drawn', () => (plot.moved = plot.look()));
        }"""
    )
    manager.press("Angling effort", "PageDown")
    manager.page.wait_for_function("(plot) => plot.look().values !== plot.before.values", arg=plot.element_handle())
    assert plot.evaluate("(plot) => plot.moved.values === plot.before.values"), "plotly.js drew it first"
    before, moved, drawn = plot.evaluate("(plot) => [plot.before.boxes, plot.moved.boxes, plot.look().boxes]")
    assert moved == pytest.approx(drawn, abs=0.5)
    assert moved != pytest.approx(before, abs=2)


def test_junk_in_a_link_gets_a_message_and_the_rest_stays(visit):
    manager = visit("?rule=70-45&effort=80&today=<img src=x>")
    expect(manager.message("must be below the upper limit")).to_be_visible()
    expect(manager.message("'<img src=x>'")).to_be_visible()
    expect(manager.page).to_have_url(re.compile("effort=80"))


def test_a_click_on_the_map_proposes_that_rule(visit):
    manager = visit("best_rule?stock=general")
    plot = manager.chart("rule-map")
    x, y = plot.evaluate(
        "({_fullLayout: {xaxis, yaxis}}) => [xaxis._offset + xaxis.d2p(60), yaxis._offset + yaxis.d2p(95)]"
    )
    plot.hover(position={"x": x, "y": y}, force=True)
    plot.click(position={"x": x, "y": y}, force=True)
    manager.page.wait_for_url("**rule=60-95**")
    expect(manager.go("Explore").lead).to_contain_text("the 60–95 cm slot")


def test_a_phone_has_no_sideways_scrolling(visit):
    participant = visit("compare?presenting=1", width=390, height=800)
    participant.chart("score-harvest")
    assert participant.page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")


def test_the_server_listens_on_this_computer_only():
    with dashboard() as (_, process):
        listening = [each for each in psutil.Process(process.pid).net_connections() if each.status == "LISTEN"]
        assert [(each.family, each.laddr.ip) for each in listening] == [(socket.AF_INET, "127.0.0.1")]
