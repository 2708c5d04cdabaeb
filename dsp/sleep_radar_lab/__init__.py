"""The `sleep-radar` command: analyse, simulate, train, evaluate and benchmark."""
