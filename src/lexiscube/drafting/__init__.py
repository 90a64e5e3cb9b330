"""Draft a study.yml from the files in a folder, for `lexiscube init`."""

from lexiscube.drafting.draft import Draft, draft_study

__all__ = ["Draft", "draft_study"]
