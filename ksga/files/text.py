"""From a file's bytes to text with plain line ends."""

import re
from pathlib import Path

from ksga.files import limits

ADVICE = "name its encoding with --encoding, as in cp1252, cp1251 or cp932"


def contents(path: Path) -> bytes:
    """Return a file's bytes, unless they are too many or none."""
    limits.at_most(path.stat().st_size, limits.FILE_BYTES, "bytes")
    with open(path, "rb") as file:  # a pipe does not state its size
        data = file.read(limits.FILE_BYTES + 1)
    limits.at_most(len(data), limits.FILE_BYTES, "bytes or more")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        what = "an old or encrypted workbook"
        raise ValueError(f"{what}: save it as xlsx or CSV")
    if not data.strip():
        raise ValueError("the file is empty")
    return data


def decode(data: bytes, encoding: str | None) -> str:
    """Return the text, by the encoding given, marked or recognised."""
    encoding = encoding or _recognise(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"unknown --encoding {encoding!r}") from None
    except UnicodeError as error:
        line = 1 + data.count(b"\n", 0, getattr(error, "start", 0))
        why = f"line {line}: not {encoding} text"
        raise ValueError(f"{why}: {ADVICE}") from None
    if "\0" in text:
        raise ValueError(f"not a text or xlsx file; if it is text, {ADVICE}")
    text = text.replace("\ufeff", "").rstrip("\x1a")  # DOS's end-of-file mark
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text


def _recognise(data: bytes) -> str:
    # UTF-32 comes first, because its mark begins with UTF-16's.
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8"):
        if data.startswith("\ufeff".encode(name)):
            return name
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if abs(even - odd) > len(data[:4000]) / 8:  # digits have a zero byte
        return "utf-16-be" if even > odd else "utf-16-le"
    if b"\0" in data or _decoded(data, "utf-8") is not None:
        return "utf-8"
    damaged = data.decode("utf-8", "replace")
    broken = damaged.count("\ufffd")
    if len(re.findall(r"[^\0-\x7f\ufffd]", damaged)) > broken:
        return "utf-8"  # mostly sound, so say where it is not
    # A legacy file carries no mark. Its numbers read alike in every code
    # page, so a wrong guess can only garble names, and we say that we guessed.
    japanese = _decoded(data, "cp932") or ""
    full_width = sum(map(len, re.findall("[ぁ-ヿ一-鿿]{2,}", japanese)))
    if full_width > len(re.findall("[ｦ-ﾟ]", japanese)):
        limits.note(f"read as Shift-JIS; if names look wrong, {ADVICE}")
        return "cp932"
    if _decoded(data, "cp1252") and not re.search(rb"[\x80-\xff]{4}", data):
        limits.note(f"read as Windows-1252; if names look wrong, {ADVICE}")
        return "cp1252"
    return "utf-8"  # which fails, saying where


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None
