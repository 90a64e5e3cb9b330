"""dbt's own commands in a checkout, whose project takes a study's models for its own."""

import os
from pathlib import Path

from lexiscube.compiling import write_for_checkout
from lexiscube.location import project_folder
from lexiscube.plan import make_plan

STUDY_VARIABLE = "LEXISCUBE_STUDY"
SIMULATED_PEOPLE = 3000


def checkout_study() -> Path:
    """The study that LEXISCUBE_STUDY names, or else a small simulated one."""
    if named := os.environ.get(STUDY_VARIABLE):
        # dbt may have changed directory, but the shell's is where the user meant the path from.
        return Path(os.environ.get("PWD", ""), named).resolve()
    return project_folder() / "target" / "study"


def prepare_checkout() -> None:
    """Write that study's models where dbt_project.yml looks for them."""
    folder = checkout_study()
    if not os.environ.get(STUDY_VARIABLE):
        from lexiscube.simulator import simulate

        simulate(folder, SIMULATED_PEOPLE)
    models = os.environ.get("LEXISCUBE_MODELS", "target/study_models")
    write_for_checkout(make_plan(folder), project_folder() / models)
