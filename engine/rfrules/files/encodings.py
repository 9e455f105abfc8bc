"""Decode text: by its byte-order mark, as UTF-8, or as Windows-1252 where plausible. Nothing else is guessed."""

import codecs
import re

from rfrules.errors import InputError, Position, refuse
from rfrules.hints import Hint, Setting

FALLBACK = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_OTHER_PAGES = ("cp1251", "gbk", "cp932", "cp949", "cp950")
# Western text has no long runs of accented letters, no undefined bytes, and no two bytes that make one UTF-8 letter.
_NOT_WESTERN = re.compile(
    rb"[\x80-\x9f\xa1-\xff]{4,}|[\xc0-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|\xa1[\xc0\xbe]"
)


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2].count(0), start[1:400:2].count(0)
    if max(even, odd) > len(start[:400]) // 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str]:
    """The text of a file, and the encoding that it was read in."""
    used = marked_encoding(data) or encoding or "utf-8"
    try:
        text = data.decode(used)
    except UnicodeError as error:
        if marked_encoding(data) or encoding:
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
            raise refuse(
                "encoding", f"this is not text in {used}", Position(name, line, 1), "save the file as UTF-8"
            ) from None
        if found := _NOT_WESTERN.search(data):
            raise _unknown_page(data, name, found.start()) from None
        text, used = data.decode(FALLBACK), FALLBACK
    except (LookupError, ValueError):
        raise refuse("encoding", f"unknown encoding '{used}'", hint="try utf-8, cp1251 or gbk") from None
    if "\0" in text:
        at = Position(name, text.count("\n", 0, text.index("\0")) + 1, 1)
        raise refuse("encoding", "this is not text: it holds a zero byte", at, "save the file as UTF-8")
    return text.removeprefix("\ufeff"), used


def encoding_notes(used: str, asked: str | None) -> list[str]:
    if used == FALLBACK and not asked:
        return ["The file is not Unicode, and was read as Windows-1252. If names look wrong, name its encoding."]
    return []


def _unknown_page(data: bytes, name: str, offset: int) -> InputError:
    start = data.rfind(b"\n", 0, offset) + 1
    line = data[start : start + 2000].split(b"\n")[0]
    readings = []
    for page in _OTHER_PAGES:
        text = line.decode(page, "replace")
        if "\ufffd" not in text and (word := re.search(r"[^\0-\x7f]{1,12}", text)):
            readings.append(Hint("; ", Setting("encoding", page), f" gives '{word[0]}'"))
    hint = Hint("save the file as UTF-8, or name its code page", *readings)
    message = "this file is neither Unicode nor Windows-1252, and does not say what it is"
    return refuse("encoding", message, Position(name, data.count(b"\n", 0, offset) + 1, 1), hint)
