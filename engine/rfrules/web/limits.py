"""What one request may ask for."""

from collections.abc import Mapping

from rfrules.errors import Position, refuse
from rfrules.files.access import File, check_size

BODY_BYTES = 20_000_000
FORM_BYTES = 32_000_000
"""A page sends its file again with each edit, as text, which takes a third more than the file."""
TRANSMITTERS = 500
SECONDS = 60
WORKERS = 8


def check_file(file: File) -> None:
    check_size(file.data, file.name, BODY_BYTES)


def check_count(count: int) -> None:
    if count > TRANSMITTERS:
        message = f"the server takes at most {TRANSMITTERS} transmitters, and this has {count:,}"
        raise refuse("too-large", message, Position("device"), "use the command line")


def check_device(device: object) -> None:
    """Each transmitter counts at each position."""
    if isinstance(device, Mapping) and isinstance(listed := device.get("transmitters"), list):
        positions = device.get("positions")
        check_count(len(listed) * (len(positions) if isinstance(positions, list) and positions else 1))
