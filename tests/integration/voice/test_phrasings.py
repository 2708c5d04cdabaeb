"""Questions as people put them get the right answer from Assist."""

import pytest

from ..bedroom import MINUTE
from ..users import user_with
from .phrasings import is_right, read, six_weeks


@pytest.mark.parametrize("half", ["studied", "aside"])
async def test_each_phrasing_is_answered_rightly(ask, home, set_up_bed, half):
    user = user_with(home, True)
    home.states.async_set("person.me", "home", {"user_id": user.id})
    bedroom = await set_up_bed({"name": "Left", "person": "person.me"}, "Right")
    for who in (0, 1):
        await bedroom.seed(*six_weeks(), who=who)
    await bedroom.move(MINUTE)

    wrong = {}
    for language, asked, sentence in read(half):
        answer = await ask(sentence, language, user)
        if not is_right(asked, sentence, answer):
            wrong[sentence] = answer

    assert not wrong, "\n".join(f"{q} {a}" for q, a in wrong.items())
