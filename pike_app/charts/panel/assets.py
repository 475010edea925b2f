"""The panel's scripts and its style sheet, which Explore and the handout share."""

import json
from pathlib import Path

from pike_app.charts.pike import PIKE_HALF_HEIGHT, PIKE_LENGTH, PIKE_SHAPES

_HERE = Path(__file__).parent

PANEL_STYLE = (_HERE / "panel.css").read_text(encoding="utf-8")


def panel_script(*parts: str) -> str:
    """One script with the drawing helpers and the `parts` named, such as "board". A page's own code follows it."""
    pike = {"length": PIKE_LENGTH, "halfHeight": PIKE_HALF_HEIGHT, "shapes": PIKE_SHAPES}
    sources = [(_HERE / f"{part}.js").read_text(encoding="utf-8") for part in ("drawing", *parts)]
    return "\n".join([f"const PIKE = {json.dumps(pike)};", *sources])
