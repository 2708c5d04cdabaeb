"""Data, fitting and measuring behind the health commands."""
