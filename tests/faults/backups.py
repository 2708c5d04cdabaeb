"""Making and restoring a backup through Home Assistant's own backup integration."""

import asyncio
import shutil
import tarfile

from sleep_radar_lab.demo.client import eventually


async def back_up(house, for_s):
    """Make a backup while the night goes on, and return its file."""
    client = house.home.client

    async def is_done():
        return (await client.command("backup/info"))["backups"]

    await client.command("backup/generate", agent_ids=["backup.local"])
    await house.run_until(house.clock.elapsed_s + for_s)
    await eventually(is_done, "the backup")
    (archive,) = (house.home.folder / "backups").glob("*.tar")
    return archive


async def restore_history(house, archive):
    """Put a backup's copy of the history in place of the current one."""
    await asyncio.to_thread(_restore, archive, house.home.folder, house.folder)


def _restore(archive, config_folder, scratch):
    with (
        tarfile.open(archive) as outer,
        tarfile.open(fileobj=outer.extractfile("homeassistant.tar.gz")) as inner,
    ):
        ours = [m for m in inner if m.name.startswith("data/sleep_radar/")]
        inner.extractall(scratch, ours, filter="data")
    shutil.rmtree(config_folder / "sleep_radar")
    (scratch / "data" / "sleep_radar").rename(config_folder / "sleep_radar")
