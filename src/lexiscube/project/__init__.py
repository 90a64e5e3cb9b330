"""The bridge to dbt: the plugin, and the build that `lexiscube build` runs."""

from lexiscube.project.building import Built, build_study
from lexiscube.project.nodes import Node
from lexiscube.project.resources import Resources

__all__ = ["Built", "Node", "Resources", "build_study"]
