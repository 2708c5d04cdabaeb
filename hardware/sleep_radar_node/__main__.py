"""Lets `python -m sleep_radar_node` stand for the command."""

import sys

from .cli import main

sys.exit(main())
