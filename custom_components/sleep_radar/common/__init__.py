"""What every layer shares: sleepers, listeners and repair issues."""
