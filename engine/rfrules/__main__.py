"""`python -m rfrules` is the same as `rfrules`."""

import sys

from rfrules.cli import start

sys.exit(start())
