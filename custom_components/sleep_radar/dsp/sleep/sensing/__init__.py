"""One sleeper's sensors: what each says now, and what its history says about it.

Every sensor is a dataclass of plain, immutable values, so that a shallow copy is a
snapshot and can be stored. Nothing here steps through time: a value holds until the next.
"""
