import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_lab.demo import replay


def test_a_table_that_is_no_history_is_refused(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("time,heart_rate\n0,60\n30,61\n")
    with pytest.raises(InputError, match="only a Home Assistant history"):
        replay.recorded(path)


@pytest.mark.slow
async def test_real_nights_reach_the_card_with_their_rooms_lanes(
    socket_enabled, data_dir, tmp_path
):
    past = replay.recorded(data_dir / "bedrooms" / "somnofy" / "history.csv.gz")
    async with replay.running_replay(tmp_path, past) as home:
        (finding,) = [each async for each in replay.check(home, past)]
    assert finding.endswith("sound_db, light_lx, temperature_c, humidity_percent")
