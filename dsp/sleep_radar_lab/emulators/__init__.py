"""Stand-ins for a node's hardware, at the level of registers and bytes.

They are written from the same documents as the drivers, so they show that a
driver keeps to those documents, not that a device does.
"""
