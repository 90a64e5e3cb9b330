models:
  - name: lexis_triangles
    description: >
      One row per scan, stratum and Lexis triangle. A scan is one reading of the episodes that
      several tabulations share. Ticks are exact: any year has 267,180.
    data_tests:
      - unique_grain:
          arguments: {columns: [scan, categories, age, period, cohort, parity]}

  - name: lexis_slices
    description: >
      One row per scan, stratum and group of ages and years, for scans by grid cell or section.
      A scale that the scan does not cut is -1.
    data_tests:
      - unique_grain:
          arguments: {columns: [scan, categories, age, period, cohort, parity]}

  - name: cube_sums
    description: >
      One row per tabulation (a cube, or the counts behind a map) and cell, in exact numbers, and
      one row with `is_kept` false for all that its groups and `where` leave out.
    data_tests:
      - unique_grain:
          arguments: {columns: [tabulation, is_kept, categories, age, period, cohort, parity]}
    columns:
      - name: n_rows_sharing_time
        description: By cause, each cause's row has the whole exposure; this is how many do.

  - name: cube_cells
    description: >
      One row per tabulation and cell with any time or event: the kept rows of cube_sums, whose
      grain test covers it. Each cube is also a table `cubes.<name>`, with its dimensions under
      their own names, person_years, n_events and rate_per_1000, and for births n_deliveries and
      n_multiple_deliveries.
    columns:
      - {name: tabulation, description: "The cube's name, or `map.` and the map's."}
      - {name: categories, description: "The values of the text dimensions, in the order of `by`."}
      - {name: age, description: The age group's lower bound; null when not crossed.}
      - {name: period, description: The first calendar year of the period; null when not crossed.}
      - {name: cohort, description: The first year of birth of the cohort; null when not crossed.}
      - {name: parity, description: The lowest parity of the group; null when not crossed.}
      - {name: person_years, description: "Time lived, weighted."}
      - {name: n_events, description: "Deaths or live births, weighted."}
      - {name: n_deliveries, description: "Deliveries with a live birth, weighted."}
      - {name: n_multiple_deliveries, description: "Those with two or more, weighted."}
      - name: event_variance
        description: The Poisson variance of n_events, in which weights and twins count squared.
      - {name: unweighted_person_years, description: Time lived by the people observed.}
      - {name: unweighted_events, description: Deaths or live births observed.}
      - {name: unweighted_deliveries, description: Deliveries observed.}
      - {name: unweighted_multiple_deliveries, description: Multiple deliveries observed.}
