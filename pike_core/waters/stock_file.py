"""The stock file: a water as versioned JSON. docs/files.md gives the format."""

from pike_core.engine.fishing import checked_effort
from pike_core.engine.stock import Stock
from pike_core.errors import InputError, quoted
from pike_core.general.stock import GeneralStock
from pike_core.lake.stock import LakeStock
from pike_core.rules import parse_rule
from pike_core.waters.documents import Document, entry, read_document, with_keys, write_document
from pike_core.waters.names import check_names
from pike_core.waters.water import ORIGINS, Water

STOCK_VERSION = 1

_MODELS: dict[str, Stock] = {"lake": LakeStock(), "general": GeneralStock()}
_KEYS = ("name", "model", "parameters", "before_edits", "origins", "today", "effort")


def write_stock(water: Water) -> bytes:
    """The bytes of a stock file."""
    return write_document("stock", STOCK_VERSION, water_document(water))


def read_stock(data: bytes) -> Water:
    """The water in a stock file. Raises InputError if the file is damaged or from a newer version."""
    return water_from(read_document(data, "stock", STOCK_VERSION))


def water_document(water: Water) -> Document:
    """A water as JSON values. Every parameter is written, so that a later change of default cannot alter it."""
    return {
        "name": water.name,
        "model": next(key for key, example in _MODELS.items() if type(water.stock) is type(example)),
        "parameters": water.stock.values(),
        "before_edits": water.baseline.differences(water.stock),
        "origins": dict(water.origins),
        "today": None if water.today is None else str(water.today),
        "effort": water.effort,
    }


def water_from(content: object) -> Water:
    """The inverse of `water_document`."""
    document = with_keys(content, _KEYS, "the stock")
    name, model = entry(document, "name", str), entry(document, "model", str).strip().lower()
    check_names([name], "a stock")
    if model not in _MODELS:
        raise InputError(f"The file's model must be {' or '.join(_MODELS)}, not {quoted(model)}.")
    parameters = entry(document, "parameters", dict)
    stock = _MODELS[model].changed(**parameters)
    for parameter in stock.specs():
        entry(parameters, parameter, object)
    origins = with_keys(entry(document, "origins", dict), stock.specs(), "'origins'")
    for parameter in origins:
        if entry(origins, parameter, str) not in ORIGINS:
            raise InputError(f"The file is damaged: the origin of {parameter} must be one of {', '.join(ORIGINS)}.")
    given = {key for key in ("today", "effort") if entry(document, key, object) is not None}
    return Water(
        name,
        stock,
        stock.changed(**entry(document, "before_edits", dict)),
        tuple(sorted(origins.items())),
        parse_rule(entry(document, "today", str)) if "today" in given else None,
        checked_effort(entry(document, "effort", float)) if "effort" in given else None,
    )
