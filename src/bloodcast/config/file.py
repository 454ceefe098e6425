"""A study's config file, unread."""

from pathlib import Path

from bloodcast.base.errors import InputError

CONFIG = "config.yaml"


def config_bytes(folder: Path) -> bytes:
    try:
        return (folder / CONFIG).read_bytes()
    except OSError:
        path = (folder / CONFIG).resolve()
        raise InputError(f"{path} cannot be opened. Start a study with `bloodcast init FOLDER`.") from None
