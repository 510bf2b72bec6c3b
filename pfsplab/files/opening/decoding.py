"""From bytes to text, in whichever encoding the file was saved."""

import codecs
import re

from pfsplab.files.errors import ADVICE, ReadError

_MARKS = {  # UTF-32 comes first because its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FORMATS = {b"%PDF": "a PDF", b"\x1f\x8b": "a gzip archive", b"{\\rtf": "rich text"}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Western European text has an accent here and there. Other code pages, read as Western,
# give runs of accents, or symbols in the middle of words.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{3}|[A-Za-z][\x80-\x9f¡-¿‚„†‡ˆ‰‹›˜™ƒ�]+[A-Za-z]|�")


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Return the text, and any doubt about it."""
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise ReadError(f"it is {kind}. {ADVICE}")
    encoding = encoding or _evident_encoding(data)
    doubts: list[str] = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError:
        if encoding:
            raise ReadError(f"it is not valid {encoding} text. {ADVICE}") from None
        text, doubts = _decode_code_page(data)
    start = text[:10_000].rstrip("\0")
    if len(_CONTROL_CHARACTER.findall(start)) > max(1, len(start) / 25):
        raise ReadError(f"it holds binary data, not text. {ADVICE}")
    return text, doubts


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that it adds to every digit.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > min(len(data), 2000) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_code_page(data: bytes) -> tuple[str, list[str]]:
    sample = data[:100_000].decode("utf-8", errors="replace")
    if len(re.findall("[À-ſ]", sample)) > sample.count("�"):
        text = data.decode("utf-8", errors="surrogateescape")  # edited in two programs
        return re.sub("[\udc80-\udcff]", lambda stray: chr(ord(stray[0]) - 0xDC00), text), []
    western = data.decode("cp1252", errors="replace")
    if not _NOT_WESTERN.search(western):
        return western, []
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    usual = ["cp1250", "cp1251", "cp1252", "cp850", "mac_roman", "cp932", "gb18030", "cp949"]
    guess = from_bytes(data[:100_000], cp_isolation=usual).best()
    encoding = guess.encoding if guess else "cp1252"
    return data.decode(encoding, errors="replace"), [
        f"the text is not UTF-8 and was read as {encoding}. If the names look wrong, "
        "save it as UTF-8 or pass encoding="
    ]
