"""Write the release schema as files for portals, statistical programs and GIS."""
