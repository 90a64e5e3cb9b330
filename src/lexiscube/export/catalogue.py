"""The release that ``pages.write_site`` takes, under the names that version 0.1 gave it."""

from lexiscube.catalogue.release import Release, load_release

__all__ = ["Release", "load_release"]
