import json
import socket
import threading

import pytest
import uvicorn
from starlette.applications import Starlette
from websockets.exceptions import ConnectionClosedError, InvalidStatus
from websockets.sync.client import connect

from pike_app.project.project import Project
from pike_app.views.explore import Explore
from pike_app.views.live import OpenPage
from pike_app.web.live_route import LIVE_ROUTE, LONGEST_QUESTION
from pike_core import Rule


@pytest.fixture(scope="module")
def host():
    server = uvicorn.Server(uvicorn.Config(Starlette(routes=[LIVE_ROUTE]), log_config=None))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


@pytest.fixture
def page():
    return OpenPage(Project())


def line(host, token, site="", **options):
    return connect(f"ws://{host}{site}/pikelab-live/{token}", proxy=None, **{"origin": f"http://{host}"} | options)


@pytest.mark.parametrize("site", ["", "/club/pike"])
def test_the_answer_is_the_frame_that_a_run_of_the_page_would_show(host, page, site):
    expected = json.dumps(Explore(Project(rule=Rule.between(45, 81), effort=90.0)).frame())
    with line(host, page.token, site) as connection:
        connection.send('{"rule:1": 81, "effort:0": 90}')
        assert connection.recv(60) == expected
    assert page.project == Project()


def test_a_bad_question_is_refused_and_the_line_stays_open(host, page):
    with line(host, page.token) as connection:
        for question in ("{", '{"rule:1": 20}', '{"effort:0": 5000}', "[" * LONGEST_QUESTION):
            connection.send(question)
            assert json.loads(connection.recv(60))["refused"]


@pytest.mark.parametrize(("question", "code"), [(" " * LONGEST_QUESTION + "{}", 1009), (b"{}", 1008)])
def test_an_overlong_or_binary_question_closes_the_line(host, page, question, code):
    with line(host, page.token) as connection:
        connection.send(question)
        with pytest.raises(ConnectionClosedError) as closed:
            connection.recv(60)
    assert closed.value.rcvd.code == code


@pytest.mark.parametrize("origin", [None, "null", "http://elsewhere.invalid", "http://127.0.0.1:1", "http://["])
def test_only_this_sites_pages_may_connect(host, page, origin):
    with pytest.raises(InvalidStatus, match="403"), line(host, page.token, origin=origin):
        pass


def test_a_proxy_may_name_the_site_that_it_serves(host, page):
    forwarded = {"X-Forwarded-Host": "club.invalid"}
    with line(host, page.token, origin="https://club.invalid", additional_headers=forwarded) as connection:
        connection.send("{}")
        assert "sentence" in json.loads(connection.recv(60))


def test_a_token_ends_with_its_visitors_page(host):
    token = OpenPage(Project()).token
    with pytest.raises(InvalidStatus, match="403"), line(host, token):
        pass
