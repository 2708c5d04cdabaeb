"""Health over days: trends, respiratory status and personal days."""
