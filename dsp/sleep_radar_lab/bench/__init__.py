"""Speed and memory figures, one module a topic."""
