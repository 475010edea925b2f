"""The sentence, the numbers, the board and the four charts, drawn as plain SVG so that they can follow a drag."""
