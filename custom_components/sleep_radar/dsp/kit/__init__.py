"""Seeed's MR60BHA2 as a bed's radar: its serial bytes to one sleeper's observations.

`timing` rebuilds the frames' times, `phases` and `echoes` find the chest's steps,
`seconds` gathers them, and `chain` judges each second with `movement` and `life`.
"""
