"""Front end: blocks of echoes to clean seconds, and the movement in each range cell."""
