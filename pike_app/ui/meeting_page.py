"""The button for the briefing's first page, which every page with a proposal offers."""

from pike_app.ui.display import download
from pike_app.ui.state import visit


def meeting_page_button() -> None:
    """Download the one page on the proposal."""
    state = visit()

    def made() -> bytes:
        # These are slow to load, and Explore must start without them.
        from pike_app.briefing.content import Briefing
        from pike_app.briefing.pdf import write_pdf

        return write_pdf(Briefing(state.project), first_page_only=True)

    download("The proposal on one page (PDF)", made, f"proposal {state.project.water.name}", "pdf")
