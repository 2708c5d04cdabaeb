"""What a node and Home Assistant say to each other; see docs/wire-format.md."""

VERSION = 1
DEFAULT_PORT = 6460
STREAM_PATH = "/stream"
PAIR_PATH = "/pair"
SERVICE_TYPE = "_sleep-radar._tcp.local."
