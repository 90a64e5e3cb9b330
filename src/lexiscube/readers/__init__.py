"""Read the user's files as text, for the models of the `inputs` schema to type."""

from lexiscube.readers.inspection import Reading, inspect_source
from lexiscube.readers.names import covariate_column
from lexiscube.readers.staging import stage

__all__ = ["Reading", "covariate_column", "inspect_source", "stage"]
