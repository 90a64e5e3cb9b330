models:
  - name: map_counts
    description: >
      Events and exposure by map, area, sex, period and age group: the cells of a tabulation, or
      the rows of a counts file. The grain tests of those cover it.

  - name: reference_rates
    description: >
      One row per map, sex, period and age group: the rates of all the map's areas together, which
      give the expected events. The period is null unless the map has periods.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age]}

  - name: area_centres
    config: {meta: {grain_tested_by: map_areas}}
    description: >
      One row per map and area whose place is known: a cell's centre, or the mean of an area's
      `n_points` points. The grain test of map_areas covers it.

  - name: map_areas
    description: One row per map, stratum and area. It holds exact counts, and is never released.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, area_id]}
    columns:
      - {name: map, description: Its name in the study.}
      - {name: sex, description: Null unless the map is by sex.}
      - {name: period, description: The period's first year; null unless the map is by period.}
      - {name: area_id, description: "The cell's code, the area's code, or the id in the counts."}
      - {name: x, description: The centre's easting; null if unknown.}
      - {name: y, description: The centre's northing; null if unknown.}
      - {name: cell_size, description: In metres; null unless the map is a grid.}
      - {name: observed, description: "Events, weighted."}
      - {name: expected, description: Events at the reference rates.}
      - {name: is_expected_given, description: Whether the counts file gave `expected` itself.}
      - {name: person_years, description: "Weighted; null if the counts give no exposure."}
      - {name: unweighted_person_years, description: Time lived by the people observed.}

  - name: fertility_counts
    config: {meta: {grain_tested_by: fertility}}
    description: >
      One row per fertility map, stratum and area, with its births and exposure as lists by age
      group. The grain test of fertility covers it.
