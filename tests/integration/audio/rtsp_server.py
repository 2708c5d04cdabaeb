"""`python3 rtsp_server.py FILE ENCODING`: GStreamer's RTSP server, on loopback.

It needs Debian's python3-gi, gir1.2-gst-rtsp-server-1.0 and gstreamer1.0-plugins-good,
and so the system's Python. It prints its port, and then each client's coming and going.
"""

import sys

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import GLib, Gst, GstRtspServer  # noqa: E402

PAYLOADS = {
    "AAC": "aacparse ! rtpmp4gpay",
    "G.711": "wavparse ! rtppcmupay max-ptime=20000000",
}


def connected(_server, client):
    print("came", flush=True)
    client.connect("closed", lambda _client: print("went", flush=True))


Gst.init(None)
path, encoding = sys.argv[1:]
factory = GstRtspServer.RTSPMediaFactory()
factory.set_launch(f'( filesrc location="{path}" ! {PAYLOADS[encoding]} name=pay0 )')
server = GstRtspServer.RTSPServer(address="127.0.0.1", service="0")
server.get_mount_points().add_factory("/bedroom", factory)
server.connect("client-connected", connected)
server.attach(None)
print(server.get_bound_port(), flush=True)
GLib.MainLoop().run()
