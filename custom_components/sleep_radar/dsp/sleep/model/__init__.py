"""A hidden Markov model of one side of a bed, in continuous time.

`states` says how people come, sleep and go. `presence_evidence` and `body_evidence` say how
likely the sensors' behaviour is in each state. `belief` filters and smooths, `follower`
steps it through time, and `announcer` turns its probabilities into changes of state.
"""
