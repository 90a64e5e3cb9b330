-- One row per stratum of the cubes with `standardised_rates`.
{{ standardised_rates(ref('cube_cells')) }}
