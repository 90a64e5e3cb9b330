# The grain of every model here is row_id; tests/inputs tests it for all of them at once.
# Beside a date, <date>_precision is 'month' or 'year' where it is known only that far, else null.
models:
  - name: input_persons
    description: One row per person in the persons files, typed; rejected rows too.
    columns: &common
      - name: input
        description: The input's name in study.yml.
      - name: file
        description: The file, from the study's folder.
      - name: file_line
        description: >
          The row's first line in a text file, its row in a sheet, or its number in any other
          format.
      - name: row_id
        description: Unique in the table; rises with file and line.
      - name: is_rejected
        description: Whether the row by itself shows that it cannot be used.
      - name: findings
        description: What was rejected, repaired or kept, as rule, action and detail; else null.
  - name: input_stays
    description: >
      One row per spell of residence, typed; rejected rows too. An open stay has no end_date, and
      a missing end_reason is censored.
    columns: *common
  - name: input_snapshots
    description: One row per resident and date, typed; rejected rows too.
    columns: *common
  - name: input_movements
    description: One row per registration or removal, typed; rejected rows too.
    columns: *common
  - name: input_births
    description: One row per delivery or child, typed; rejected rows too. n_live_born defaults to 1.
    columns: *common
  - name: input_events
    description: One row per event of the user's own, typed; rejected rows too.
    columns: *common
  - name: input_histories
    description: One row per change of a person's covariates, typed; rejected rows too.
    columns: *common
  - name: input_deaths
    description: One row per death bulletin, typed; rejected rows too.
    columns: *common
  - name: input_buildings
    description: One row per building, typed; rejected rows too.
    columns: *common
  - name: input_sections
    description: One row per census section, with its larger areas as covariates; rejected rows too.
    columns: *common
  - name: input_census_records
    description: >
      One row per person counted in any census, typed; rejected rows too. relationship and
      marital_status are in our codes, and also among the covariates in the file's spelling.
    columns: *common
  - name: input_area_counts
    description: One row per area, and any age, sex and period, in a map's counts; rejected rows too.
    columns: *common
  - name: input_area_neighbours
    description: One row per ordered pair in a map's neighbours; rejected rows too.
    columns: *common
  - name: input_boundaries
    description: >
      One row per feature of the boundaries; rejected rows too. An area's first row holds its whole
      outline, as well-known binary in `crs`, with its centre and neighbours.
    columns: *common
  - name: input_household_lists
    description: One row per person in a list for the own-children method; rejected rows too.
    columns: *common
  - name: input_own_children_tables
    description: >
      One row per mother's age and child's age in a ready-made own-children table; rejected rows
      too. Children with no mother found have no mother_age.
    columns: *common
  - name: input_life_tables
    description: One row per age of a life table that corrects own-children rates; rejected rows too.
    columns: *common
  - name: input_counts
    description: >
      One row per cell, or event, of a cube's counts, with its labels read. Totals and other
      measures are is_left_out, and a withheld n_events is null.
    columns: *common
  - name: input_reference_rates
    description: One row per cell of a cube's reference rates. Its amount is rate_per_1000.
    columns: *common
  - name: input_exposure
    description: >
      One row per cell of a cube's exposure, likewise. Its amount is person-years, or with `stock`
      people.
    columns: *common
