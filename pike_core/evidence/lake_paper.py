"""Arlinghaus, Matsumura and Dieckmann 2010."""

from pike_core.analysis.equilibria import equilibrium
from pike_core.analysis.sensitivity import tornado
from pike_core.engine.results import SPR_LIMIT
from pike_core.evidence.comparison import ABOVE, BELOW, Comparison, published_table
from pike_core.lake.stock import LakeStock
from pike_core.rules import Rule

ROUGHLY = 0.15
"""The paper gives most results as round figures in its text. Ours count as agreeing within this share."""

_PLAIN, _MATERNAL = LakeStock(), LakeStock(maternal_effect=True)
_SLOT_GAIN = "The gain from a slot is larger here than in the paper, although this figure was used in calibration."


def compare() -> list[Comparison]:
    """The results in the paper's text, then its Table 2."""
    return _headlines() + _large_fish() + _table_2()


def _roughly(result: str, published: float, ours: float, calibrated: bool = False, known: str = "") -> Comparison:
    return Comparison(result, published, float(ours), ROUGHLY * published, calibrated, known)


def _headlines() -> list[Comparison]:
    unfished, light, heavy = equilibrium(_PLAIN, "45", [0, 50, 250]).outcomes()
    maternal = equilibrium(_MATERNAL, "45", 250).outcome()
    spr_fall, harvest_fall = (100 * (1 - maternal[name] / heavy[name]) for name in ("spr", "harvest"))
    # Half the anglers leave an empty lake, so u = 260 is a realised effort of 130.
    remnant = equilibrium(_PLAIN, "none", 260).outcome()["abundance"] / unfished["abundance"]
    sides = {"45": BELOW, "50": ABOVE, "45-90": BELOW, "45-80": ABOVE}
    return [
        _roughly("Unfished fish per ha", 25, unfished["abundance"], True),
        _roughly("Harvest per ha, 45 cm minimum, u = 50", 3, light["harvest"], True),
        _roughly("Harvest per ha, 45 cm minimum, u = 250", 2, heavy["harvest"], True),
        _roughly("Realised effort, 45 cm minimum, u = 250", 125, heavy["effort"]),
        Comparison("Per cent of fish left with no rule at a realised effort of 130 (collapse)", 0, 100 * remnant, 2),
        *(
            Comparison(f"SPR under the rule {outcome.rule} cm, u = 250", SPR_LIMIT, outcome["spr"], relation=side)
            for outcome, side in zip(equilibrium(_PLAIN, list(sides), 250).outcomes(), sides.values(), strict=True)
        ),
        Comparison("Per cent fall in SPR with the maternal effect", 17, spr_fall, calibrated=True, relation=BELOW),
        _roughly("Per cent fall in harvest with the maternal effect", 11, harvest_fall, True),
    ]


def _large_fish() -> list[Comparison]:
    rows = []
    for effort, least, most in ((50, 1.9, 4.8), (250, 15, 130)):
        trophies = equilibrium(_PLAIN, ["45", "80", "90", "100", "45-50", "45-60", "45-70"], effort)["trophy_catch"]
        gains, result = trophies[1:] / trophies[0], f"trophy gain over a 45 cm minimum, times, u = {effort}"
        rows += [_roughly(f"Least {result}", least, gains.min()), _roughly(f"Greatest {result}", most, gains.max())]
    for stock, published in ((_PLAIN, 34), (_MATERNAL, 46)):
        harvest = equilibrium(stock, ["45", *(f"45-{upper}" for upper in range(50, 101, 10))], 250)["harvest"]
        result = f"Per cent more harvest under the best slot, u = 250{', maternal effect' * stock.maternal_effect}"
        rows.append(_roughly(result, published, 100 * (harvest[1:].max() / harvest[0] - 1), True, _SLOT_GAIN))
    return rows


def _table_2() -> list[Comparison]:
    ours = {each.parameter: each for each in tornado(_MATERNAL, Rule.between(45, 70), 150)}
    return [
        Comparison(
            f"Per cent change in {label}, {row['parameter']} {sign}10%",
            row[f"{name}_{column}"],
            getattr(ours[row["parameter"]], side)[name],
            within=2,
            calibrated=row["used_in_calibration"] == "yes",
            table="Table 2",
        )
        for row in published_table("lake_sensitivity").to_dict("records")
        for name, label in (("harvest", "harvest"), ("spr", "SPR"))
        for column, side, sign in (("plus10", "raised", "+"), ("minus10", "lowered", "−"))
    ]
