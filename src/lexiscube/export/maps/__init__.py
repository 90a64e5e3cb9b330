"""One writer for each format of map."""
