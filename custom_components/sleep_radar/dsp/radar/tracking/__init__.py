"""Tracking: detections to tracks, each with one life cycle, owner and likelihood."""
