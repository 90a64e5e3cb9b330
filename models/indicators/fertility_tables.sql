-- One row per stratum of the cubes with `fertility_table`.
{{ fertility_tables(ref('cube_cells')) }}  -- noqa: PRS
