"""From a file's bytes to text with plain line ends."""

import codecs
import re
from pathlib import Path

from ksga.files import limits

ADVICE = "name its encoding with --encoding, as in cp1252, cp1251 or cp932"


def contents(path: Path) -> bytes:
    """Return a file's bytes, unless they are too many or none."""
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
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"  # first: its mark begins with UTF-16's
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if abs(even - odd) > len(data[:4000]) / 8:  # digits have a zero byte
        return "utf-16-be" if even > odd else "utf-16-le"
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(re.findall(r"[^\0-\x7f\ufffd]", text)) if broken else 1
    if data.startswith(codecs.BOM_UTF8) or b"\0" in data or sound > broken:
        return "utf-8"  # if it is only mostly sound, the error says where
    # A legacy file carries no mark. Its numbers read alike in every code
    # page, so a wrong guess can only garble names, and we say that we guessed.
    text = data.decode("cp932", "replace")
    full_width = sum(map(len, re.findall("[ぁ-ヿ一-鿿]{2,}", text)))
    if "\ufffd" not in text and full_width > len(re.findall("[ｦ-ﾟ]", text)):
        limits.note(f"read as Shift-JIS; if names look wrong, {ADVICE}")
        return "cp932"
    text = data.decode("cp1252", "replace")
    if "\ufffd" not in text and not re.search(rb"[\x80-\xff]{4}", data):
        limits.note(f"read as Windows-1252; if names look wrong, {ADVICE}")
        return "cp1252"
    return "utf-8"  # which fails, saying where
