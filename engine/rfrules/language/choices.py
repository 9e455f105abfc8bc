"""How a choice travels among numbers."""

import zlib


def choice_code(choice: str) -> int:
    """The number that stands for a choice, so that choices fit in arrays of floats."""
    return zlib.crc32(choice.encode("utf-8", "replace"))
