"""From a study and its files' headers to what the dbt models must compute."""

from lexiscube.plan.plan import Plan, make_plan
from lexiscube.plan.session import plan_of, study_of

__all__ = ["Plan", "make_plan", "plan_of", "study_of"]
