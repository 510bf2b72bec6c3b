"""The words by which headings say what they stand over, in a few languages."""

import re
import unicodedata
from collections.abc import Sequence

JOBS, MACHINES = "jobs", "machines"


def _set(words: str) -> frozenset[str]:
    return frozenset(word + plural for word in words.split() for plural in ("", "s"))


_JOB = _set(
    "job order product item part batch batches lot sku article workorder auftrag auftrage produkt "
    "artikel teil commande produit piece travail trabajo pedido producto pieza produto ordem "
    "lavoro ordine prodotto commessa opdracht zlecenie заказ работа 工件 订单 作业 ジョブ"
)
_MACHINE = _set(
    "machine stage station workstation workcenter workcentre resource process processor "
    "operation op step maschine maschinen arbeitsgang poste etape maquina etapa estacion "
    "macchina fase maszyna станок машина 机器 工序 機械"
)
_TASK = _set("task tache tarea tarefa aufgabe")  # a job to some authors, an operation to others
_IDENTIFIER = _set("id no nr num number nummer numero name nom nombre nome code ref index label")
_FILLER = _set("work production customer of per all grand time min minute h hour sec second")
_SUM = _set("total totale totaal totaux subtotal sum summe gesamt suma soma somme razem итого 合计")
_AVERAGE = _set("average avg mean mittelwert moyenne promedio")
_REMARK = _set("note comment remark description customer client status bemerkung notiz kunde")
_OTHER_DATA = _set("due deadline release priority weight quantity qty price cost date menge termin")
_TIME = _set(
    "duration time processing p pt minute min hour second dauer zeit bearbeitungszeit duree "
    "temps tiempo duracion tempo duracao durata tijd czas время"
)
_UNIT = _set("s sec second min minute h hr hour day")
_MOMENT = _set("start end finish begin completion setup") | _OTHER_DATA
_STEP = _set("step sequence seq operation op stage order schritt")


def words(label: str) -> list[str]:
    """The words of `label` in lower case, without accents: "JobNúmero_1" gives job, numero."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label[:200])
    return re.findall(r"[^\W\d_]+", _plain(spaced.casefold()))


def _plain(text: str) -> str:
    # Only Latin accents go: the marks of other scripts make different letters.
    return re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFD", text))


def opposite(axis: str | None) -> str | None:
    return {JOBS: MACHINES, MACHINES: JOBS}.get(axis or "")


def axis_of(label: str) -> str | None:
    """JOBS for the likes of "Order no." and "J3", MACHINES for "Stage 2" and "M1"."""
    if coded := re.fullmatch(r"([jm])c?[ _-]?\d+", label.casefold()):
        return JOBS if coded[1] == "j" else MACHINES
    for word in words(label):
        word = unicodedata.normalize("NFC", word)
        if word in _JOB or word in _MACHINE:
            return JOBS if word in _JOB else MACHINES
    return None


def axis_of_most(labels: Sequence[str] | None) -> str | None:
    """What more than half of `labels` name."""
    axes = [axis_of(label) for label in labels or ()]
    return next((axis for axis in (JOBS, MACHINES) if axes.count(axis) * 2 > len(axes)), None)


def axis_of_heading(heading: str) -> str | None:
    """What the names under `heading` are. In "Job / Machine", the first word counts."""
    return axis_of(heading) or (JOBS if _TASK.intersection(words(heading)) else None)


def heads_names(heading: str) -> bool:
    """Whether `heading` is the like of "Job", "Order no." or "#", and not "Job 1" or "Job A"."""
    naming = _JOB | _MACHINE | _TASK | _IDENTIFIER
    return heading in ("#", "№") or (
        _consists_of(heading, naming) and not re.search(r"\d", heading)
    )


def says_name(heading: str) -> bool:
    return "name" in words(heading)


def is_sum(label: str) -> bool:
    return label in ("Σ", "∑") or _consists_of(label, _SUM, _JOB | _MACHINE | _TIME)


def is_average(label: str) -> bool:
    return _consists_of(label, _AVERAGE, _JOB | _MACHINE | _TIME)


def mentions_sum(label: str) -> bool:
    return bool(_SUM.intersection(words(label)))


def is_remark(heading: str) -> bool:
    return _consists_of(heading, _REMARK, _IDENTIFIER)


def is_other_data(heading: str) -> bool:
    """Whether `heading` stands over numbers that are not processing times, such as due dates."""
    return _consists_of(heading, _OTHER_DATA, _JOB | {"day", "days", "kg"})


def is_time(heading: str) -> bool:
    found = words(heading)
    return bool(_TIME.intersection(found)) and not _MOMENT.intersection(found)


def is_unit(heading: str) -> bool:
    return _consists_of(heading, _UNIT)


def is_step(heading: str) -> bool:
    return _consists_of(heading, _STEP, _IDENTIFIER)


def _consists_of(label: str, wanted: frozenset[str], also: frozenset[str] = frozenset()) -> bool:
    found = {unicodedata.normalize("NFC", word) for word in words(label)}
    return bool(found & wanted) and not found - wanted - also - _FILLER
