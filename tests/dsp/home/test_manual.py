from sleep_radar_lab.devices import with_current_table
from tests.conftest import ROOT


def test_the_manuals_table_of_devices_is_the_catalogues():
    page = (ROOT / "docs" / "existing-sensors.md").read_text("utf-8")
    assert page == with_current_table(page), "see the head of products.toml"
