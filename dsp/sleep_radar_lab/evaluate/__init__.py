"""Accuracy figures, one module a topic."""
