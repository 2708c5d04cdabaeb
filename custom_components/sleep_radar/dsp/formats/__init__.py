"""Recordings, tables and the wire format."""
