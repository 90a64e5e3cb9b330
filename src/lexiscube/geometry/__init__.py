"""Outlines and points. shapely and pyproj are slow to load: import these modules when needed."""
