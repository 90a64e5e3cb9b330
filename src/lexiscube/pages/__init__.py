"""The pages that people look at: the release's static site, and the analyst's quality report."""

from typing import TYPE_CHECKING

from lexiscube.pages.quality_report import write_quality_report

if TYPE_CHECKING:
    from lexiscube.pages.site import write_site

__all__ = ["write_quality_report", "write_site"]


def __getattr__(name: str) -> object:
    # The site needs pandas and scipy, whose import neither a build nor the server should wait for.
    if name == "write_site":
        from lexiscube.pages.site import write_site

        return write_site
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
