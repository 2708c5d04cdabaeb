"""Run as `python -m sleep_radar_lab`."""

import sys

from .cli import main

sys.exit(main())
