"""A plugin of dbt itself, which finds it by its name and starts it before it parses a project."""

from dbt.plugins.manager import dbtPlugin
from dbt_common.exceptions import DbtRuntimeError


class Checkout(dbtPlugin):
    """Where lexiscube is the outermost project, as in a checkout, it gives it a study's models."""

    def __init__(self, project_name: str) -> None:
        super().__init__(project_name)
        if project_name == "lexiscube":
            from lexiscube.errors import Refusal
            from lexiscube.project.checkout import prepare_checkout

            try:
                prepare_checkout()
            except Refusal as refusal:
                raise DbtRuntimeError(str(refusal)) from None


plugins = [Checkout]
