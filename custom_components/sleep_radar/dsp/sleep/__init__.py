"""From observations to states, stages, nights and wake causes."""
