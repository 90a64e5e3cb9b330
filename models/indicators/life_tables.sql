-- One row per cell of the cubes with `life_table`. The release runs the same macro on its values.
{{ life_tables(ref('cube_cells')) }}
