from importlib import import_module
from unittest.mock import Mock

from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins


def test_a_page_from_another_site_makes_streamlit_ask_no_outside_service(monkeypatch):
    outside_service, own_address = Mock(return_value="203.0.113.7"), Mock(return_value="127.0.0.1")
    monkeypatch.setattr(net_util, "_make_blocking_http_get", outside_service)
    monkeypatch.setattr(net_util, "get_internal_ip", own_address)
    import_module("pike_app.web.server")
    assert not is_url_from_allowed_origins("http://elsewhere.invalid")
    own_address.assert_called_once()  # The check did come as far as its address lookups.
    outside_service.assert_not_called()
