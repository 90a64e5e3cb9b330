"""The pages that people look at: the release's static site, and the analyst's quality report."""

from lexiscube.pages.site import write_site

__all__ = ["write_site"]
