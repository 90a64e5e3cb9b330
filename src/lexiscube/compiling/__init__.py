"""Write a study as a dbt project: a short model for each cube, indicator and released table."""

from lexiscube.compiling.project import OWN_FOLDERS, compile_study, is_compiled, write_for_checkout

__all__ = ["OWN_FOLDERS", "compile_study", "is_compiled", "write_for_checkout"]
