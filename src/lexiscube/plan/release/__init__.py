"""What a study releases, resolved against its files. What would be unsafe is refused here."""

from lexiscube.plan.release.plan import ReleasePlan, plan_release

__all__ = ["ReleasePlan", "plan_release"]
