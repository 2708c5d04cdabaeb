import pytest

from custom_components.sleep_radar.sources.node import client


@pytest.fixture(autouse=True)
def impatient_client(monkeypatch):
    monkeypatch.setattr(client, "RETRY_DELAYS_S", (0.02,))
    monkeypatch.setattr(client, "CLOCK_INTERVAL_S", 0.05)
