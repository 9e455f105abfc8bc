"""What each value belongs to: the device, a source, one item of a list, a pair of sources, or a group."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple


class Tier(Enum):
    DEVICE = "the device"
    SOURCE = "one source"
    ITEM = "one item of a list"
    PAIR = "a pair of sources"
    GROUP = "a group"


class Owner(NamedTuple):
    tier: Tier
    list: str = ""
    """For an item: the symbol of its list."""

    def __str__(self) -> str:
        return f"one item of {self.list}" if self.list else self.tier.value

    def sees(self, other: "Owner") -> bool:
        """Whether a formula of this owner can use a value of the other as it stands."""
        return other in (self, DEVICE) or (self.tier is Tier.ITEM and other == SOURCE)


DEVICE, SOURCE, PAIR, GROUP = (Owner(tier) for tier in (Tier.DEVICE, Tier.SOURCE, Tier.PAIR, Tier.GROUP))


def joint_owner(owners: Iterable[Owner]) -> Owner | None:
    """The owner of a value that needs values of all these; None if they do not go together."""
    distinct = {DEVICE, *owners}
    return next((owner for owner in distinct if all(map(owner.sees, distinct))), None)


def way_to(wanted: Owner, found: Owner) -> str:
    """How a formula can get at a value that belongs elsewhere."""
    if found == GROUP or (found == PAIR and wanted != GROUP):
        return "use it in group_rules"
    return "use first() or second()" if wanted == PAIR else "use sum(), largest() or all()"
