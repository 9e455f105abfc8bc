"""Take from a cell the one value that counts, where it holds more than a device file may."""

import re
from collections.abc import Sequence

from rfrules.editions.edition import Input
from rfrules.importer.words.headers import is_like, normal, read_header, unit_in
from rfrules.importer.words.terms import phrases_in, terms_in, terms_of
from rfrules.units.numbers import SpellingError
from rfrules.units.spelling import Form
from rfrules.units.values import read_value

LINE_BREAK = "; "
"""How two lines of a cell are kept apart, once its spaces are tidied."""
_FIRST_PART = re.compile(r"[^(@]*")
_HAS_UNIT = re.compile(r"%|(?!(?<=\d)e[+-]?\d|to\b)(?<![^\W\d])[^\W\d]", re.IGNORECASE)
_BEFORE_TOLERANCE = re.compile(r"(?<=\d) ?(?=±|\+ ?/? ?-|\+ ?[\d.]+ ?\w* ?/ ?-|-[\d.]+ ?\w* ?/ ?\+)")
_SPAN = re.compile(r"([-+]?[\d.]+) ?[A-Za-z%]* ?(?:~|to|\.\.\.?|(?<=\d)-(?=\d)| - ) ?([-+]?[\d.]+)( ?[A-Za-z%]*)")
_CHANNEL = re.compile(r"\(?\b(?:ch(?:annel)?)\.? ?\d+\)?[ :/;-]*", re.IGNORECASE)
_FREQUENCY_AMONG_WORDS = re.compile(
    r"(?:[^\d]*[ (:/])?([\d.]+(?: ?(?:[kMG]Hz)? ?(?:[-~/]|to) ?[\d.]+)*)( ?[kMG]Hz)?(?:[ )][^\d]*)?", re.IGNORECASE
)
_VALUE_AMONG_WORDS = re.compile(
    r"(?P<before>(?:[^\d<>≤≥±+-]|(?<=[A-Za-z])[\d-])*?[ (:,])?(?P<value>[<>≤≥±]? ?[-+]?\.?\d[\d.]*(?: ?± ?[\d.]+)?)"
    r"(?P<unit> ?(?:%|[A-Za-z]+(?:/[A-Za-z]+2?)?))?\)?(?P<after>[ ,].*)?"
)
_BETWEEN_VALUES = re.compile(r"; ?| ?= ?| or |, | ?/ ?(?=[-+<]?\.?\d)| / ")
_FRACTION = re.compile(r"[1-7] ?/ ?(?:2|3|4|8|16|32)\b.*")
_TIMES = re.compile(r"(?<![A-Za-z\d])[x×*] ?\d")
_WEIGHTY = {
    "each",
    "per_chain",
    "averaged",
    "average",
    "nominal",
    "negation",
    "more",
    "tolerance",
    "loss",
    "extra",
    "count",
}


def the_value(text: str, header: str, unit: str, declared: Input) -> str:
    """`text` is tidied, with plain numbers. The result has its unit. Raises SpellingError."""
    if declared.is_band:
        return with_unit(_with_its_bound(_frequency(text, header), text), unit)
    units = read_header(header).units
    if len(units) == 2 and (pair := re.fullmatch(r"([-+\d.]+) ?[/(;] ?\(?([-+\d.]+)\)?", text)):
        return f"{pair[1]} {units[0]} ({pair[2]} {units[1]})"
    try:
        read_value(whole := with_unit(text, unit), declared.unit, declared.form, False, declared.leaning)
    except SpellingError:
        if declared.leaning is not None and (span := _SPAN.fullmatch(text)):
            return with_unit((min if declared.leaning else max)(span[1], span[2], key=float) + span[3], unit)
        return _of_several(text, unit, declared) or whole
    return whole


def with_unit(text: str, unit: str) -> str:
    """The header's unit goes after the first value, unless that has its own: 8 ± 1 dB is 8 dBm ± 1 dB."""
    first = _FIRST_PART.match(text)
    head = first[0] if first else ""
    if tolerance := _BEFORE_TOLERANCE.search(head):
        head = head[: tolerance.start()]
    if not unit or not head or has_unit(head) or (unit == "%" and re.search("[/:]", head.replace("+/-", ""))):
        return text
    return f"{head.rstrip()} {unit} {text[len(head) :].strip()}".strip()


def has_unit(text: str) -> bool:
    return bool(_HAS_UNIT.search(text))


def _of_several(text: str, unit: str, declared: Input) -> str | None:
    """One value among words, two forms of one value, or several values of which the least favourable counts."""
    parts = _BETWEEN_VALUES.split(text)
    if (len(parts) == 1 and (found := re.fullmatch(r"(.*\d.*?) ?\((.*\d.*)\)", text)) and unit_in(found[2])) or (
        len(parts) == 1 and (found := re.fullmatch(r"([-+]?[\d.]+) ?\(([-+]?[\d.]+)\)", text))
    ):
        parts = [found[1], found[2]]
    values = [_without_words(part, declared) for part in parts if any(char.isdigit() for char in part)]
    is_weighty = any(
        terms_of(part) & {*_WEIGHTY, "below"} for part in parts if not any(char.isdigit() for char in part)
    )
    if not values or None in values or is_weighty or _FRACTION.fullmatch(text):
        return None
    last_unit = unit_in(values[-1] or "") if not unit else ""
    texts = [with_unit(value, unit or last_unit) for value in values if value]
    if len(texts) == 2 and unit_in(texts[0]) != unit_in(texts[1]) and declared.takes_worse_form:
        return f"{texts[0]} ({texts[1]})"
    return _least_favourable(texts, declared)


def _least_favourable(texts: Sequence[str], declared: Input) -> str | None:
    if len(texts) > 1 and (declared.leaning is None or declared.tolerance):
        return None  # several powers may be those of chains, which add up
    try:
        values = [read_value(text, declared.unit, declared.form).amounts[0].value for text in texts]
    except SpellingError:
        return None
    return texts[values.index(min(values) if declared.leaning else max(values))]


def _without_words(text: str, declared: Input) -> str | None:
    """None where the words may change the value, or hold another."""
    if not (found := _VALUE_AMONG_WORDS.fullmatch(text.strip())):
        return None
    unit, words = (found["unit"] or "").strip(), f"{found['before'] or ''} {found['after'] or ''}"
    if unit and not unit_in(f"1 {unit}"):
        if not terms_of(unit) - {"slash"}:
            return None  # it may be a unit that is not known
        unit, words = "", f"{unit} {words}"
    after = (found["after"] or "").strip()
    if _TIMES.search(words) or (not unit and after[:1].isalpha() and not after.isascii() and not terms_of(after)):
        return None  # a multiplier, or a unit in another script
    other_unit = unit_in(words)
    is_gain_among_words = declared.form is Form.GAIN and unit.lower().startswith("db")
    if terms_of(words) & _WEIGHTY or (other_unit and not is_like(other_unit, "Hz")):
        return None
    if not is_gain_among_words and re.search(r"(?<![A-Za-z\d.])\d", words) and not other_unit:
        return None
    return _with_its_bound(f"{found['value']} {unit}".strip(), words, declared)


def _with_its_bound(value: str, words: str, declared: Input | None = None) -> str:
    """The words round a single number are dropped, but not what those say that make it a bound."""
    signs = [sign for sign, term in ((">", "above"), ("<", "below")) if term in terms_of(words)]
    if declared and signs == [">" if declared.leaning else "<"] and declared.leaning is not None:
        return value  # the least favourable value itself, as in "max. 3 dBi"
    is_one_number = re.fullmatch(r"[-+]?[\d.]+ ?[A-Za-z%]*", value)
    return signs[0] + value if signs and is_one_number else value


def _frequency(text: str, header: str) -> str:
    """Without a channel or the name of a band. Of several frequencies or bands, the band over them all."""
    text = re.sub(r" (?:à|bis) ", " to ", _CHANNEL.sub(" ", text).strip(" /;"))
    words = read_header(header).words
    pair = re.fullmatch(r"([\d.]+ ?[A-Za-z]*) ?(?:[/(;]|; \() ?([\d.]+ ?[A-Za-z]*)\)?", text)
    if pair and "channel" in terms_in(words) and ("slash" in terms_in(words) or "/" not in text):
        with_own_unit = [each for each in pair.groups() if unit_in(each)]
        return with_own_unit[0] if len(with_own_unit) == 1 else pair[2 if _channel_leads(words, text) else 1]
    edge = r"[\d.]+(?: ?(?P<unit>[kMG]Hz))?"
    edges = list(re.finditer(edge, text, re.IGNORECASE))
    units = {found["unit"].lower(): found["unit"] for found in edges if found["unit"]}
    is_list = re.fullmatch(r"(?:[-~,;/& ]|to|and)*", re.sub(edge, "", text, flags=re.IGNORECASE))
    if is_list and len(units) < 2 and (len(edges) > 2 or (len(edges) == 2 and re.search("[,;&]|and", text))):
        numbers = sorted((re.sub(r"[^\d.]", "", found[0]) for found in edges), key=float)
        return f"{numbers[0]} - {numbers[-1]} {''.join(units.values())}".strip()
    found = _FREQUENCY_AMONG_WORDS.fullmatch(text)
    if not found or re.search("[<>≤≥]", text):
        return text
    end = found.end(2 if found[2] else 1)
    rest = normal(f"{text[: found.start(1)]} {text[end:]}")
    # A word beside the number must be a label: it may be no other unit.
    is_label = found[2] or terms_in(rest) & {"low", "high", "channel"} or "(" in text or rest in ("mid", "middle")
    return text[found.start(1) : end] if rest and is_label else text


def _channel_leads(words: str, cell: str) -> bool:
    order = [term for found in phrases_in(words) for term in ("channel", "frequency") if term in found.terms]
    return order[:1] == ["channel"] or ("(" in cell and "/" not in words and order != ["frequency", "channel"])
