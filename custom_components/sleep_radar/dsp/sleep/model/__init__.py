"""A hidden Markov model of one side of a bed, in continuous time.

`states` says how people come, sleep and go. `witness`, `stirring` and `waking` say how
likely each sensor's behaviour is in each state. `belief` filters and smooths, `follower`
steps it through time, and `announcer` turns its probabilities into changes of state.
"""
