"""Files of outlines. Their attributes are a table like any other, and are read as one."""
