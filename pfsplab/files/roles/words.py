"""The words by which a heading says what it stands over, in a few languages."""

import functools
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pfsplab.files.cells import UNITS
from pfsplab.files.options import JOBS, MACHINES
from pfsplab.files.roles import DUE, LEFT_OUT, QUANTITY, RELEASE, SETUP, WEIGHT

# Clues add up. Any at all is worth a warning, except that what is plain needs none.
FAINT, SLIGHT, STRONG, DECISIVE, PLAIN = 0, 1, 2, 3, 9


class Clue(NamedTuple):
    """A sign that a row or column does not hold processing times."""

    weight: int
    reason: str
    role: str = LEFT_OUT


def _set(words: str) -> frozenset[str]:
    """With English plurals."""
    return frozenset(words.split()) | {word + "s" for word in words.split() if len(word) > 2}


_JOB = _set(
    "job order product item part batch batches lot sku article workorder auftrag auftrage produkt "
    "artikel teil commande produit piece travail trabajo pedido producto pieza produto ordem "
    "lavoro ordine prodotto commessa opdracht zlecenie заказ работа 工件 订单 作业 ジョブ"
)
_MACHINE = _set(
    "machine stage station workstation workcenter workcentre resource process processor center "
    "centre operation op step maschine maschinen arbeitsgang poste etape maquina etapa estacion "
    "arbeitsplatz macchina fase maszyna станок машина 机器 工序 機械"
)
_TASK = _set("task tache tarea tarefa aufgabe")  # a job to some authors, an operation to others
_IDENTIFIER = _set("id no nr num number nummer numero name nom nombre nome code ref index label")
_FILLER = _set("work production customer of per all grand time min minute h hour sec second in de")
_TIME = _set(
    "duration time processing p pt minute min hour second dauer zeit bearbeitungszeit duree run "
    "temps tiempo duracion tempo duracao durata tijd czas время"
)
_STEP = _set("step sequence seq operation op stage order schritt")
_SUM = _set("total totale totaal totaux subtotal sum summe gesamt suma soma somme razem итого 合计")
_AVERAGE = _set("average avg mean mittelwert moyenne promedio")
_SPREAD = _set("median std stdev stddev deviation ø")
_EXTREME = _set("max maximum min minimum longest shortest highest lowest peak range count anzahl")
_REMARK = _set("note comment remark description customer client status bemerkung notiz kunde")
_CALENDAR = _set("date datum day week by fecha data")
_QUALIFIERS = _set("kg client unit unitario hourly horaire")
_DATA = _set("due deadline release priority weight quantity qty price cost date menge termin")
_SURE = {  # words that say so
    SETUP: _set("setup changeover rustzeit rusten reglage preparacion attrezzaggio"),
    RELEASE: _set("release arrival ready rj freigabe"),
    DUE: _set("due deadline duedate dj dd termin frist fallig echeance scadenza prazo")
    | _set("срок 交期 納期"),
    WEIGHT: _set("weight wj gewicht poids peso"),
    QUANTITY: _set("quantity quantities qty menge anzahl stuckzahl cantidad quantite pcs demand")
    | _set("数量"),
    LEFT_OUT: _set("priority prio priorite prioritat prioridad price preis prix precio cost kosten")
    | _set("cout date datum capacity kapazitat capacite availability makespan sequence profit")
    | _set("value"),
}
_HINTS = {  # words that may just as well name a machine
    SETUP: _set("s st"),
    RELEASE: _set("available earliest start r ri"),
    DUE: _set("delivery deliver promised promise required needed need ship target d di")
    | _set("entrega livraison consegna liefer lever"),
    WEIGHT: _set("importance penalty w wi"),
    QUANTITY: _set("size q"),
    LEFT_OUT: _set("completion end idle wait queue lead slack speed rate amount units rank")
    | _set("operator operario worker staff shift"),
}
_COMPOUND = re.compile(r"(?<=[a-z]{3})(?=(termin|datum|frist|menge|gewicht|nummer)\b)")
_COUNT_OF = re.compile(r"(number|no|nr|#)\.? of (\w+)", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"[(\[] *(kg|g|t|lbs?|mm|cm|m[23²³]|l|%|[$€£¥]|eur|usd|pcs|°c) *[)\]]")
_PROCESS = re.compile(
    r"(cut|saw|drill|mill|lathe|turn|grind|weld|bend|press|sand|polish|paint|coat|wash|dry|sew|"
    r"mix|bak|oven|print|bind|assembl|inspect|test|pack|ship)(e|y|\w?ing|\w?er|ion)?\b"
)


@functools.lru_cache(maxsize=4096)
def words(label: str) -> tuple[str, ...]:
    """In lower case and without accents: "JobNúmero_1" gives job, numero."""
    label = {"Σ": "sum", "∑": "sum", "#": "no", "№": "no"}.get(label, label[:200])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).casefold()
    # Only Latin accents go: the marks of other scripts make different letters.
    plain = re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFD", spaced))
    joined = re.sub(r"\b(set|change)[ _-](up|over)\b", r"\1\2", plain)
    joined = re.sub(r"^([drw])_[ij]$|\b([drw]) j\b", r"\1\2j", joined)  # d_i and d j are dj
    return tuple(re.findall(r"[^\W\d_]+", unicodedata.normalize("NFC", _COMPOUND.sub(" ", joined))))


def axis_of(label: str, *, or_task: bool = False) -> str | None:
    """JOBS for "Order no." and "J3", MACHINES for "Stage 2" and "M1". The first word counts."""
    if coded := re.fullmatch(r"([jm])c?[ _-]?\d+", label.casefold()):
        return JOBS if coded[1] == "j" else MACHINES
    axes = [JOBS if w in _JOB else MACHINES for w in words(label) if w in _JOB or w in _MACHINE]
    is_task = or_task and not _TASK.isdisjoint(words(label))
    return next(iter(axes), JOBS if is_task else None)


def axis_of_most(labels: Sequence[str]) -> str | None:
    axes = list(map(axis_of, labels))
    return next((axis for axis in (JOBS, MACHINES) if axes.count(axis) * 2 > len(axes)), None)


def are_processes(labels: Sequence[str]) -> bool:
    return sum(any(map(_PROCESS.match, words(label))) for label in labels) * 2 >= len(labels)


def _made_of(wanted: frozenset[str], also: frozenset[str] = frozenset()) -> Callable[[str], bool]:
    """A test for labels that have one of the words `wanted`, and no others but `also`."""
    allowed = wanted | also | _FILLER
    return lambda label: not wanted.isdisjoint(words(label)) and allowed.issuperset(words(label))


is_total = _made_of(_SUM, _JOB | _MACHINE | _TIME)
is_summary = _made_of(_SUM | _AVERAGE | _SPREAD, _JOB | _MACHINE | _TIME | {"dev"})
is_total_or_mean = _made_of(_SUM | _AVERAGE, _JOB | _MACHINE | _TIME)
is_remark = _made_of(_REMARK, _IDENTIFIER)
is_step = _made_of(_STEP, _IDENTIFIER)
is_seldom_a_machine = _made_of(_DATA, _JOB | {"day", "days", "kg"})
heads_times = _made_of(_TIME)
_is_extreme = _made_of(_EXTREME, _JOB | _TIME)
_is_naming = _made_of(_JOB | _MACHINE | _TASK | _IDENTIFIER)


def heads_names(heading: str) -> bool:
    """Whether `heading` is the like of "Job", "Order no." or "#", and not "Job 1" or "Job A"."""
    return _is_naming(heading) and not re.search(r"\d", heading) and not _COUNT_OF.match(heading)


def hints_at_summary(label: str) -> bool:
    return not _SUM.isdisjoint(words(label)) or _is_extreme(label)


def says_name(heading: str) -> bool:
    return "name" in words(heading)


def is_time(heading: str) -> bool:
    return not _TIME.isdisjoint(words(heading)) and not clue_in(heading)


def is_unit(text: str) -> bool:
    found = set(words(text)) - {"in"}
    return bool(found) and found <= UNITS.keys() and not re.search(r"\d", text)  # M1 is no unit


@functools.lru_cache(maxsize=4096)
def unit_in(heading: str) -> str | None:
    """The unit of time in "Cut (h)", "Cut, s" or "cut_min". In "Line h", one letter is a name."""
    set_apart = re.findall(r"(?:[(\[,/_] ?|\b[ie]n )([a-z]|[A-Za-z]{2,})\.? ?(?:[)\]/]|$)", heading)
    last = [word for word in words(heading)[-1:] if len(word) > 1 and word != "second"]
    units = [UNITS[word.lower()] for word in set_apart + last if word.lower() in UNITS]
    return units[0] if units else None


@functools.lru_cache(maxsize=4096)
def clue_in(heading: str) -> Clue | None:
    """What `heading` says that its column holds, if that is not processing times."""
    if unit := _OTHER_UNIT.search(heading.lower()):
        role = QUANTITY if unit[1] == "pcs" else LEFT_OUT
        return Clue(DECISIVE, f"the unit is {unit[1]}", role)
    if count_of := _COUNT_OF.fullmatch(heading):
        role = QUANTITY if axis_of(count_of[2]) == JOBS else LEFT_OUT
        return Clue(PLAIN, f"the heading says that these count {count_of[2]}", role)
    clues = filter(None, (_clue_for(role, heading) for role in _SURE))
    return max(clues, key=lambda clue: min(clue.weight, DECISIVE), default=None)


def _clue_for(role: str, heading: str) -> Clue | None:
    sure, hints = _SURE[role], _HINTS[role]
    found = [word for word in words(heading) if word not in _FILLER]
    said = [w for w in found if w in sure or (w in hints and (len(w) > 1 or len(found) == 1))]
    if not said:
        return None
    is_sure = not sure.isdisjoint(said)
    is_all = not set(found) - sure - hints - _CALENDAR - _JOB - _QUALIFIERS
    # The last word names the thing: "Gross weight" is a weight, and "Weight check" a check.
    is_last = found[-1] in _CALENDAR or found[-1] in sure - {"release", "ready"}
    is_dated = role == DUE and not _CALENDAR.isdisjoint(found)  # "Date de livraison"
    if is_all and (is_last or not are_processes([heading])):
        weight = PLAIN if is_sure or is_dated else DECISIVE if len(found) > 1 else STRONG
    elif is_last or is_dated or (is_sure and role in (SETUP, DUE, QUANTITY)):
        weight = DECISIVE
    else:
        weight = SLIGHT if is_sure and role == LEFT_OUT else FAINT
    return Clue(weight, f"the heading says {said[0]!r}", role)
