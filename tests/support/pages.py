"""The pages without a browser."""

from streamlit.testing.v1 import AppTest

from pike_app.web.server import ROUTER, SITE


def opened(page="explore", **link):
    app = AppTest.from_file(ROUTER, default_timeout=120)
    app.query_params.update(link)
    app.run()
    return app.switch_page(SITE / "pages" / f"{page}.py").run()


def project(app):
    return app.session_state["visit"].project


def labelled(widgets, label):
    return next(each for each in widgets if each.label == label)
