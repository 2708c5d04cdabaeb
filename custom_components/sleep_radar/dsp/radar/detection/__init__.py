"""Detection: what stirs where in the latest seconds, and what each such thing is like."""
