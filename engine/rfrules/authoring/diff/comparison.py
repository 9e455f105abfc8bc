"""Compare two editions: their texts, their effect on one source, and their verdicts on given devices."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from rfrules.authoring.diff.effects import Sweep, sweep
from rfrules.authoring.diff.regions import Region
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.changes import Change, text_changes
from rfrules.editions.edition import Edition
from rfrules.editions.outline import outline
from rfrules.errors import Problems
from rfrules.evaluation.job import Request, prepare
from rfrules.files.access import read_file
from rfrules.importer.device_loader import load_device
from rfrules.importer.formats.signatures import MAX_WORKBOOK_BYTES
from rfrules.importer.options import DEVICE_SUFFIXES, TABLE_SUFFIXES, ImportOptions
from rfrules.progress import progress
from rfrules.record.shape import amount_data


class Verdicts(NamedTuple):
    """A device under both editions."""

    device: str
    old: str
    new: str
    parts: list[tuple[str, str, str]]
    """The sources and groups whose own verdict changes."""


@dataclass(frozen=True)
class Comparison:
    old: Edition
    new: Edition
    changes: list[Change]
    sweep: Sweep
    devices: list[Verdicts]
    problems: Problems
    """The faults of device files that could not be assessed."""

    @property
    def changed(self) -> list[Verdicts]:
        return [each for each in self.devices if each.old != each.new]

    def to_dict(self) -> dict[str, object]:
        effects = [
            {"goal": str(effect.goal), "setting": effect.setting, **self._region(region)}
            for effect in self.sweep.effects
            for region in effect.regions
        ]
        devices = [
            {
                "device": device,
                "old": old,
                "new": new,
                "parts": [dict(zip(("name", "old", "new"), p, strict=True)) for p in parts],
            }
            for device, old, new, parts in self.changed
        ]
        editions = {"old": self.old.revision.pin, "new": self.new.revision.pin}
        return {
            **editions,
            "changes": [{key: text and str(text) for key, text in each._asdict().items()} for each in self.changes],
            "effects": effects,
            "devices": devices,
        }

    def _region(self, region: Region) -> dict[str, object]:
        frequency, distance, power = (each.unit for each in self.sweep.inputs)
        return {
            "direction": "stricter" if region.stricter else "more lenient",
            "frequency": [amount_data(end, frequency) for end in region.frequency],
            "distance": [amount_data(end, distance) for end in region.distance],
            "throughout": region.throughout,
            "most_db": round(region.decibels, 4) if math.isfinite(region.decibels) else None,
            "at": [amount_data(region.at[0], frequency), amount_data(region.at[1], distance)],
            "powers": [amount_data(float(f"{each:.6g}"), power) for each in region.powers],
        }


def compare(
    catalogue: Catalogue,
    old: Edition,
    new: Edition,
    specs: Sequence[str],
    paths: Sequence[str],
    how_to_read: ImportOptions,
) -> Comparison:
    """`specs` are the names by which the two editions were chosen."""
    problems, devices = Problems(), []
    for path, named in progress(_device_files(paths), "Assessing"):
        with problems:
            loaded = load_device(read_file(path, MAX_WORKBOOK_BYTES), Request(catalogue, specs), how_to_read)
            if named or (isinstance(loaded.tree, dict) and "transmitters" in loaded.tree):
                first, second = (prepare(loaded, Request(catalogue, [spec])).tasks[0].evaluate() for spec in specs)
                names = [each.label for each in first.results]
                before, after = ([each.decision.verdict for each in e.results] for e in (first, second))
                parts = [(name, a.value, b.value) for name, a, b in zip(names, before, after, strict=True) if a != b]
                devices.append(Verdicts(str(path), first.verdict.value, second.verdict.value, parts))
    return Comparison(
        old, new, text_changes(outline(old.revision), outline(new.revision)), sweep(old, new), devices, problems
    )


def _device_files(paths: Sequence[str]) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether it was named itself. In a folder, files of other kinds are passed over."""
    for path in map(Path, paths):
        if path.is_dir():
            yield from (
                (file, False)
                for file in sorted(path.rglob("*"))
                if file.suffix.lower() in DEVICE_SUFFIXES + TABLE_SUFFIXES
            )
        else:
            yield path, True
