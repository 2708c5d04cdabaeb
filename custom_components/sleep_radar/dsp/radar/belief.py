"""How sure the chain is that a chest is a person's, in log odds summed over surveys."""

import math

from .scene import Scene

# One survey moves the belief by at most this much, up to a ceiling.
MAX_STEP = 3.0
MAX_BELIEF = 9.0
# A newcomer needs the first of these if they may just have got in, and else the second.
EAGER_BELIEF = 2.5
WARY_BELIEF = 8.0
# Below this, the side is empty.
LOST_BELIEF = -2.0
# The network is never to be wholly trusted.
DOUBT = 0.01
# From this probability on, a class is taken for true.
LIKELY = 0.9


def evidence(scene: Scene) -> float:
    """Return what one survey adds to the belief. Movement says neither yes nor no."""
    doubt = scene.moving + DOUBT
    odds = math.log((scene.still + doubt) / (scene.nobody + doubt))
    return min(max(odds, -MAX_STEP), MAX_STEP)
