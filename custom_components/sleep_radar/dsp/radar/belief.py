"""How sure the chain is that a chest is a person's, in log odds summed over surveys."""

import math

from .survey import Target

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
# A draught does not keep time this well for this long, which is worth this much.
EVEN_BREATHS, CLEAR_LINE_SHARE, EVEN_FOR_S = 0.04, 0.6, 18
EVEN_EVIDENCE = 2.0


def evidence(target: Target) -> float:
    """Return what one survey adds to the belief. Movement says neither yes nor no."""
    scene, breaths = target.scene, target.breaths
    doubt = scene.moving + DOUBT
    odds = math.log((scene.still + doubt) / (scene.nobody + doubt))
    if (
        breaths
        and breaths.unevenness < EVEN_BREATHS
        and breaths.line_share > CLEAR_LINE_SHARE
        and target.trace.duration_s >= EVEN_FOR_S
        and scene.lifeless < scene.drifting
    ):
        odds += EVEN_EVIDENCE
    return min(max(odds, -MAX_STEP), MAX_STEP)
