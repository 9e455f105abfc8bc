"""Put the steps of derivations in reading order, leaving out those that were shown before."""

from collections.abc import Iterator, Sequence

from rfrules.record.shape import Step


class Unshown:
    """Remembers, for each source or group, which steps have been shown."""

    def __init__(self) -> None:
        self._shown: dict[tuple[str, str], tuple[str, object]] = {}

    def steps(self, subject: str, steps: Sequence[Step], facts: Sequence[Step]) -> Iterator[tuple[str, list[Step]]]:
        """Runs of new steps. In a group each has a heading: the members' own steps come first."""
        ordered = sorted([*facts, *steps], key=lambda step: "input" not in step)  # choices pick cases, so they lead
        sources = dict.fromkeys(step["source"] for step in ordered if "source" in step)
        for source in (*sources, ""):
            if own := [
                step for step in ordered if step.get("source", "") == source and self._is_new(source or subject, step)
            ]:
                yield f"for {source or 'the group'}:" if sources else "", own

    def _is_new(self, subject: str, step: Step) -> bool:
        key, state = (subject, step["name"] + step.get("item", "")), (step["substituted"], step["value"])
        new = self._shown.get(key) != state
        self._shown[key] = state
        return new
