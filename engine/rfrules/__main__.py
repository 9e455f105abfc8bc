"""`python -m rfrules` is the same as `rfrules`."""

import sys

from rfrules.cli import main

sys.exit(main())
