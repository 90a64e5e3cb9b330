"""lexiscube compile"""

from lexiscube.cli.terminal import StudyFolder, out, shown


def compile_project(folder: StudyFolder) -> None:
    """Write the study as a dbt project in DIR/dbt, for dbt's own commands."""
    from lexiscube import workspace
    from lexiscube.compiling import compile_study
    from lexiscube.plan import make_plan

    plan = make_plan(folder)
    with workspace.locked(plan.folder):
        project = compile_study(plan)
    out.print(f"Wrote {shown(project)}. There, run `dbt build` or `dbt docs generate`.")
