"""The bedside daemon and its drivers."""
