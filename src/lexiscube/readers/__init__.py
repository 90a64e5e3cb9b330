"""Read the user's files and databases as text, for the models of the `inputs` schema to type."""

from lexiscube.readers.inspection import Reading
from lexiscube.readers.names import covariate_column
from lexiscube.readers.sources import inspect_source, stage

LIBRARIES = ("duckdb", "pyarrow", "pyogrio", "pyproj", "pyreadstat", "python-calamine", "shapely")
"""The distributions whose version could change what is read from a file."""

__all__ = ["LIBRARIES", "Reading", "covariate_column", "inspect_source", "stage"]
