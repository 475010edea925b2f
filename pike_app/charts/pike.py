"""A pike seen from its left side, for the measuring board. The screen and the files draw the same shapes.

Each is an SVG path of absolute M, L, C and Z steps. The snout is at x = 0, the tail's tips at PIKE_LENGTH, and y runs
downwards from the fish's middle.
"""

PIKE_LENGTH = 1000
PIKE_HALF_HEIGHT = 120

_BACK, _FLANK, _BELLY, _FIN, _SPOT, _DARK = "#46602F", "#6C8A45", "#E4E3BC", "#A5743C", "#D9DE9C", "#1F2A16"


def _oval(x: float, y: float, half_width: float, half_height: float) -> str:
    left, right = x - half_width, x + half_width
    top, bottom = round(y - 1.33 * half_height), round(y + 1.33 * half_height)
    return f"M{left} {y} C{left} {top} {right} {top} {right} {y} C{right} {bottom} {left} {bottom} {left} {y} Z"


_FINS = (
    "M875 -28 C910 -48 955 -84 1000 -86 C998 -56 972 -22 952 0 C972 22 998 56 1000 86 C955 84 910 48 875 28 Z",
    "M672 -56 C690 -90 730 -120 765 -116 C795 -110 806 -70 796 -34 Z",
    "M700 54 C715 88 748 114 778 110 C802 104 812 66 804 32 Z",
    "M470 74 C485 100 520 120 555 116 C555 98 530 80 505 72 Z",
    "M228 56 C245 85 280 106 315 102 C312 82 285 62 255 54 Z",
)
_TOP_EDGE = (
    "M6 2 C14 -8 45 -10 80 -22 C120 -40 170 -52 240 -61 C340 -72 480 -74 600 -66 C690 -60 770 -44 830 -30 "
    "C850 -27 870 -27 890 -30"
)
_BOTTOM_EDGE = (
    "L890 30 C870 27 850 27 830 30 C770 44 690 62 600 72 C480 84 340 80 240 66 C170 58 110 44 60 31 C35 25 6 20 0 6 Z"
)
_SPOTS = [
    _oval(x + 24 * (row % 2), round(y * (1 - max(0, x - 560) / 620)), 12, 4.5)
    for row, y in enumerate((-36, -15, 6, 27))
    for x in range(270, 830, 50)
]

PIKE_SHAPES: tuple[tuple[str, str], ...] = (
    (" ".join(_FINS), _FIN),
    (f"{_TOP_EDGE} C902 -12 902 12 890 30 {_BOTTOM_EDGE}", _FLANK),
    (f"{_TOP_EDGE} L893 -19 C760 -22 640 -50 420 -49 C260 -46 150 -28 6 2 Z", _BACK),
    (f"M0 6 C90 24 250 42 420 46 C600 46 760 26 892 22 {_BOTTOM_EDGE}", _BELLY),
    (" ".join(_SPOTS), _SPOT),
    ("M2 4 C40 8 85 12 124 22 C85 18 40 13 2 7 Z M206 -40 C240 -10 236 30 196 56 C228 28 232 -10 206 -40 Z", _DARK),
    (_oval(116, -15, 12, 12), "#E9C84A"),
    (_oval(116, -15, 7, 7), _DARK),
)
"""(path, colour), from the back to the front."""
