"""Seeded random rules, stocks and damage."""

from dataclasses import replace

from pike_core import InputError, Rule, parse_rule


def random_rule(chance):
    low, middle, high = sorted(chance.sample(range(5, 131), 3))
    rule = parse_rule(
        chance.choice(
            [
                f"{low}",
                f"{low}-{high}",
                f"max:{high}",
                f"protect:{low}-{high}",
                f"{low},protect:{middle}-{high}",
                "none",
                "release",
            ]
        )
    )
    return replace(rule, bag=chance.choice([None, None, 1, 3])) if rule != Rule(()) else rule


def random_value(spec, chance):
    if isinstance(spec.default, bool) or spec.choices:
        return chance.choice(spec.choices or (False, True))
    value = chance.choice(
        [spec.low, spec.high, chance.uniform(spec.low, spec.high), chance.uniform(spec.low, spec.high)]
    )
    return round(value) if isinstance(spec.default, int) else value


def random_stock(stock, chance, count):
    """A stock that can persist, with `count` parameters anywhere in their allowed range."""
    while True:
        names = chance.sample(sorted(stock.specs()), min(count, len(stock.specs())))
        try:
            changed = stock.changed(**{name: random_value(stock.specs()[name], chance) for name in names})
            changed.model()
            return changed
        except InputError:
            continue


JUNK = [
    b"",
    b"\x00",
    b'"',
    b",",
    b";",
    b"\n",
    b"-",
    b"1e999",
    b"NaN",
    b"null",
    b"[]",
    b"{}",
    b"9" * 400,
    b"\xff\xfe",
    b"\\ud800",
    b"<b>",
    b"-1",
    b"0",
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        data = data[:start] + chance.choice(JUNK) + data[start + chance.choice([0, 1, 1, 3, 20, 2000]) :]
    return data
