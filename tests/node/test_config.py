from contextlib import suppress
from dataclasses import fields

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_node.config import (
    Bgt60Config,
    ClimateConfig,
    Config,
    LightConfig,
    MicrophoneConfig,
    NodeConfig,
    UdpKitConfig,
    load_config,
    parse_config,
)

from ..conftest import ROOT

RADAR = '[radar]\ndriver = "bgt60tr13c"\n'
EXAMPLE = ROOT / "hardware" / "sleep-radar-node.toml"


def test_the_example_is_a_radar_alone_and_its_comments_show_the_defaults():
    assert load_config(EXAMPLE) == Config(Bgt60Config())
    uncommented = EXAMPLE.read_text().replace("\n#[", "\n[")
    lines = [
        line[1:] if line[1:2].isalpha() and line[0] == "#" else line
        for line in uncommented.splitlines()
    ]
    assert parse_config("\n".join(lines)) == Config(
        Bgt60Config(), NodeConfig(), MicrophoneConfig(), LightConfig(), ClimateConfig()
    )


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "needs a driver, one of: bgt60tr13c, udp_kit, mr60bha2"),
        ("[radar", r"not valid TOML"),
        ('[radar]\ndriver = "bgt60"', "did you mean bgt60tr13c"),
        ('[radar]\ndriver = "udp_kit"', r"\[radar\] needs host"),
        ('[radar]\ndriver = "udp_kit"\nhost = ""', "host must not be empty"),
        ('[radar]\ndriver = "udp_kit"\nhost = "kit"\nend_hz = 60e9', "above start_hz"),
        ('[radar]\ndriver = "mr60bha2"', r"\[radar\] needs device"),
        ('name = "Bedroom"\n' + RADAR, "below a heading"),
        (RADAR + "[lights]", "did you mean light"),
        (RADAR + "colour = 1", "unknown .radar. setting 'colour'; there are: spi_bus"),
        (RADAR + "irq_pin = 12", "must differ"),
        (RADAR + "irq_pin = true", "irq_pin must be a whole number"),
        (RADAR + "spi_speed_hz = 50_000_000", "from 3000000 to 20000000"),
        (RADAR + "[microphone]\nfull_scale_db = nan", "from 60 to 160"),
        (RADAR + '[node]\nannounce = "no"', "true or false"),
        (RADAR + '[node]\nname = "a\\nb"', "one short line"),
        (RADAR + f'[node]\nname = "{"é" * 30}"', "at most 48 bytes"),
    ],
)
def test_a_mistake_is_named(text, complaint):
    with pytest.raises(InputError, match=complaint):
        parse_config(text)


@pytest.mark.parametrize("content", [None, b"\xff", b"#" * 70_000], ids=range(3))
def test_an_unreadable_file_is_named(tmp_path, content):
    path = tmp_path / "node.toml"
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError, match=r"node\.toml: "):
        load_config(path)


@given(
    st.sampled_from([setting.name for setting in fields(UdpKitConfig)] + ["driver"]),
    st.text(max_size=8)
    | st.floats().map(str)
    | st.integers().map(str)
    | st.sampled_from(["[1]", "{a=1}", "1979-05-27", '"x"']),
)
def test_any_value_is_refused_or_of_the_right_type(key, value):
    settings = {"driver": '"udp_kit"', "host": '"kit"', key: value}
    text = "[radar]\n" + "\n".join(f"{k} = {v}" for k, v in settings.items())
    with suppress(InputError):
        radar = parse_config(text).radar
        assert isinstance(radar.host, str)
        assert isinstance(radar.samples * radar.chirps * radar.antennas, int)
        assert 0 < radar.frame_period_s < 1
