"""Where a bed's signals come from."""
