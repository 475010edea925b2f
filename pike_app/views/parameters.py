"""A water's parameters as a table."""

from pike_app.text.tables import Table
from pike_core.parameters import Value
from pike_core.units import METRIC, Units
from pike_core.waters.water import DEFAULT, ORIGINS, Water


def value_text(value: Value, unit: str = "", units: Units = METRIC, digits: int = 6) -> str:
    """A parameter's value, in `units` if its own `unit` is given."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return value if isinstance(value, str) else f"{units.show(float(value), unit):.{digits}g}"


def source_text(water: Water, name: str) -> str:
    """Where a parameter's value came from."""
    origin, source = water.origin(name), water.stock.specs()[name].source
    if origin != DEFAULT:
        return ORIGINS[origin]
    return source if water.preset else f"{ORIGINS[DEFAULT]} ({source})"


def parameter_table(water: Water) -> Table:
    """Every parameter, in the core's units, under the name that `--set` takes."""
    rows = [
        [
            name,
            spec.label,
            spec.symbol,
            value_text(getattr(water.stock, name)),
            spec.unit,
            spec.allowed,
            source_text(water, name),
        ]
        for name, spec in sorted(water.stock.specs().items(), key=lambda item: item[1].group)
    ]
    return Table(["Name", "Meaning", "Symbol", "Value", "Unit", "Allowed", "Source"], rows)
