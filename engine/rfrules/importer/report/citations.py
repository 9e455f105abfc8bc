"""Find the editions that a report cites."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.files.tree import Text
from rfrules.importer.report.wording import wording, words_of


class Cited(NamedTuple):
    edition: str
    paragraph: Text
    """The first that cites it."""
    note: str


def cited_in(paragraphs: Sequence[Text]) -> list[Cited]:
    """The most often cited first."""
    texts = [words_of(each) for each in paragraphs]
    whole, counts, found = " ".join(texts), Counter[str](), dict[str, Cited]()
    for citation in wording().citations:
        if (count := len(citation.phrases.findall(whole))) and not citation.unless.search(whole):
            citing = (each for each, text in zip(paragraphs, texts, strict=True) if citation.phrases.search(text))
            first = found.get(citation.edition) or Cited(citation.edition, next(citing, paragraphs[0]), "")
            found[citation.edition] = first._replace(note=first.note or citation.note)
            counts[citation.edition] += count
    return [found[edition] for edition, _ in counts.most_common()]
