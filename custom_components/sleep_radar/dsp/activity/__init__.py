"""From acceleration to activities and the energy they take."""
