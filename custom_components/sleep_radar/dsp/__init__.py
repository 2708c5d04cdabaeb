"""The Sleep Radar engine: samples in, frozen records out.

It knows nothing of Home Assistant, the network or the wall clock.
"""
