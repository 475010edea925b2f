"""What headers and labels mean, in English, German, Swedish, Norwegian, Finnish, French and Dutch."""

import re
import unicodedata
from functools import lru_cache

from pike_core.units import CM_PER_INCH, KG_PER_POUND

ROLES = ("length", "weight", "age", "sex", "maturity", "species", "count", "id")
SURE, LIKELY, POSSIBLE = 3, 2, 1

UNIT_SIZES = {
    "length": {"mm": 0.1, "cm": 1.0, "in": CM_PER_INCH},
    "weight": {"g": 1.0, "kg": 1e3, "lb": 1e3 * KG_PER_POUND},
}
"""Each unit in cm or in g."""

_UNIT_WORDS = {
    "mm": r"mm|millimet\w+",
    "cm": r"cm|[cz]entimet\w+",
    "in": r"inch|inches|zoll|tum|tommer|tuumaa?|pouces?",
    "g": r"g|gr|gm|grams?|gramm|grammes?|grammaa?",
    "kg": r"kgs?|kilos?|kilogram\w*",
    "lb": r"lbs?|pounds?",
}

# For each role: the words that name it, weaker words, and the words that mark a look-alike.
_HEADERS = {
    "length": (
        r"\w*(length|lange|laenge|langd|lengde|lengte|pituus)(mm|cm)?|lengths|longueur|len|lgth|[tf]l(mm|cm)?|lt|lf",
        r"l|size|taille|grosse|groesse|storlek",
        r"tillvaxt|strat\w+|gonad\w*|net\w*|mesh|girth|radius|scale|otolith\w*|head|jaw|prey"
        r"|typ\w*|method\w*|units?|code|sd|se|min|max|station|transect|effort|trip|day|lake|shore\w*|boat|lon\w?",
    ),
    "weight": (
        r"\w*(weight|gewicht|vikt|vekt|paino)(g|kg)?|weights|poids|wt|wgt|mass[ea]?",
        r"w|tw",
        r"somat\w*|gonad\w*|ovar\w*|test[ei]s|liver|leber\w*|lever\w*|gutted|rensad|stomach|mage\w*|otolith\w*|prey"
        r"|egg\w*|typ\w*|units?|relative|catch|fang\w*|sum|survey|sample|sd|se|schlacht\w*|\w+typ",
    ),
    "age": (
        r"(fish)?age(s|y\w*|group|class)?|\w*alder(s(grupp|klass)e?)?|(fisch)?alter(s(gruppe|klasse))?|ika(ryhma)?|leeftijd\w*",
        r"annuli|rings",
        r"approv\w*|godk\w+|\w*struct\w*|method\w*|metod\w*|flag|ok|valid\w*|qual\w*|confid\w*|checked|source|code"
        r"|sample|taken|error|gepruft|sikkerhet|length|weight|typ\w*|agree\w*",
    ),
    "sex": (r"sexe?|gender|geschlecht|kon|koen|kjonn|sukupuoli|geslacht|sekse", r"", r"ratio|method\w*"),
    "maturity": (
        r"matur\w*|reife\w*|\w*mognad\w*|\w*mogen|\w*modning\w*|\w*moden\w*|\w*kypsyys\w*|\w*rijp\w*|mat",
        r"stage|stadium|stade|gonad\w*stat\w*|statuskod",
        r"\w*typ|type|scale|method\w*|weight|vikt|length|age",
    ),
    "species": (
        r"species|(fisch|fisk|fiske)?art(s?na[mv]n|kode?|name)?|(kala)?laji|espece|(vis)?soort|taxon",
        r"spp?|spec|common",
        r"group",
    ),
    "count": (
        r"counts?|n|freq\w*|anzahl|antall?|aantal|lkm|lukumaara|kpl|nombre|effectif|stuck\w*|haufigkeit",
        r"catch|num\w*|total|fang\w*|quantity|qty",
        r"tags?|id|sample|net\w*|station|page|site|survey|eggs?|rings?|annuli|prey|anglers?|sum|lat\w*|reader|serial",
    ),
    "id": (
        r"id|fishid|lopnr|lopnummer|lopenr|individ\w*|specimen|tunnus|identifiant",
        r"tag|nr|no|nummer|numero|indiv|fish|sample|prov|probe",
        r"site|lake|station|net|survey|water|gear|reader|species|location|event|trip|page",
    ),
}

FEMALE = {"f", "female", "females", "w", "weiblich", "rogner", "hona", "hunn", "ho", "naaras", "femelle", "vrouw"}
FEMALE |= {"v", "vrouwelijk", "vrouwtje", "♀"}
MALE = {"m", "male", "males", "mannlich", "maennlich", "milchner", "hane", "hanne", "hann", "koiras", "uros", "man"}
MALE |= {"mannelijk", "mannetje", "♂"}
UNKNOWN = {"u", "unk", "unknown", "undetermined", "unbekannt", "okand", "obestamd", "ukjent", "inconnu", "onbekend"}
IMMATURE = re.compile(
    r"i|imm\w*|juv\w*|yoy|virgin|no?|nein|nej|nei|ei|non|nee|false|unreif|omogen|umoden|onrijp|not .*"
)
MATURE = re.compile(
    r"m|mat|matur(e|ing)|adulte?|y|yes|ja|kylla|oui|true|reif|mogen|moden|(suku)?kypsa|rijp|gravid|green"
    r"|(.* )?(ripe|ripening|spent|running|spawning|spawned|developing|recovering|resting|mature)"
)
PIKE = re.compile(r"(northern )?pike|nop|np|esox lucius|e lucius|hecht|gadda|gjedde|gedde|hauki|brochet|snoek")
TOTALS = re.compile(
    r"(grand |sub ?)?(total[st]?|totaal|sum|summ[ae]|gesamt|insgesamt|yhteensa|somme|mean|average|median|mittelwert"
    r"|medel\w*|gjennomsnitt|keskiarvo|moyenne|gemiddelde?|min(imum)?|max(imum)?|sd|std ?dev)( \w+){0,2}"
)
_FORK = re.compile(r"fork\w*|fl(mm|cm)?|lf|gabel\w*|gaffel\w*|fourche|vork\w*|lovi\w*")
_STANDARD = re.compile(r"standard\w*|sl")
_WEAKENING = {"length": rf"{_STANDARD.pattern}|age|matur\w*|back\w*|\w*calc\w*", "count": r"total\w*|gesamt\w*"}
"""Words that make a header a second choice for its role."""
_READING = re.compile(r"reader|ager|\w*struct\w*|struktur|reading|leser|lasare|lukija|lecteur|lezer")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation: "TotalLängd_mm" gives "total langd mm"."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", text[:200]).casefold()
    text = unicodedata.normalize("NFKD", text.replace("ø", "o").replace("æ", "ae"))
    return " ".join(re.findall(r"[^\W_]+|[♀♂]", "".join(each for each in text if not unicodedata.combining(each))))


@lru_cache(maxsize=4096)
def header_role(header: str) -> tuple[str, int]:
    """The role that a header names, and how surely. The role is blank if it names none."""
    words = plain(header).split()

    def has(pattern: str) -> bool:
        return any(re.fullmatch(pattern, word) for word in words)

    if not words or len(words) > 8:
        return "", 0
    if has("fish") and has("no|nr|number|num") and words[0] == "fish":
        return "id", SURE
    if has("number|no|num") and has("of|caught"):
        return "count", SURE
    for level, sureness in ((0, SURE), (1, POSSIBLE)):
        for role, patterns in _HEADERS.items():
            if has(patterns[level]) and not has(patterns[2]):
                weak = has(_WEAKENING.get(role, ""))
                return role, POSSIBLE if weak else sureness
        if len(words) == 1 and (role := next((each for each in UNIT_SIZES if header_unit(header, each)), "")):
            return role, LIKELY
    return "", 0


def header_unit(header: str, role: str) -> str | None:
    """The unit of length or weight that a header states."""
    words = plain(header).split()
    for unit in UNIT_SIZES[role]:
        glued = rf"(?:length|langd|[tf]l|weight|vikt)?(?:{_UNIT_WORDS[unit]})"
        if any(re.fullmatch(glued, word) for word in words):
            return unit
    return "in" if role == "length" and words[-1:] == ["in"] else None


def is_fork_length(header: str) -> bool:
    """Whether a header names fork length."""
    return any(_FORK.fullmatch(word) for word in plain(header).split())


def is_standard_length(header: str) -> bool:
    """Whether a header names standard length, which ends before the tail."""
    return any(_STANDARD.fullmatch(word) for word in plain(header).split())


def tells_readings_apart(header: str) -> bool:
    """Whether a header names who read an age, or from which structure."""
    return any(_READING.fullmatch(word) for word in plain(header).split())
