"""The study file: its schema and its reader."""

from lexiscube.study.loading import STUDY_FILE, load_study
from lexiscube.study.model import Study

__all__ = ["STUDY_FILE", "Study", "load_study"]
