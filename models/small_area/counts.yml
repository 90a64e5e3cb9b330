models:
  - name: reference_rates
    description: >
      One row per map, sex, period and age group: the rates of all the map's areas together, which
      give the expected events.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age]}
    columns:
      - &map {name: map, data_type: varchar, description: Its name in the study.}
      - {name: sex, description: "female, male or unknown."}
      - {name: period, description: Its first year; null unless the map has periods.}
      - {name: age, description: The group's lower bound; null if the counts have no ages.}
      - {name: n_events, description: "Events, weighted."}
      - {name: person_years, description: "Time lived, weighted."}
      - {name: rate_per_1000, description: "Events per 1,000 person-years."}

  - name: map_counts
    description: >
      One row per map and cell of its cube, or counted row of its file: a file's rows are not summed
      yet. The grain tests of those cover it.
    columns:
      - *map
      - {name: sex, description: "female, male or unknown."}
      - {name: period, description: Its first year; null unless the map has periods.}
      - {name: age, description: The group's lower bound; null if the counts have no ages.}
      - {name: area_id, description: The area's code; null where people's place is unknown.}
      - {name: observed, description: "Events, weighted."}
      - {name: given_expected, description: "Expected events, where the file gives them."}
      - {name: person_years, description: "Weighted; null if the counts give no exposure."}
      - {name: unweighted_person_years, description: Time lived by the people observed.}
      - {name: age_band, description: Its first age; null unless the map is by age band.}

  - name: map_areas
    description: One row per map, stratum and area. It holds exact counts, and is never released.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, area_id]}
    columns:
      - *map
      - &sex {name: sex, description: Null unless the map is by sex.}
      - &period {name: period, description: Its first year; null unless the map is by period.}
      - &band {name: age_band, description: Its first age; null unless the map is by age band.}
      - &area {name: area_id, data_type: varchar, description: "The cell's or area's code, or the id in the counts."}
      - {name: x, description: The centre's easting; null if unknown.}
      - {name: y, description: The centre's northing; null if unknown.}
      - {name: cell_size, description: In metres; null unless the map is a grid.}
      - {name: observed, description: "Events, weighted."}
      - {name: expected, description: Events at the reference rates.}
      - {name: is_expected_given, description: Whether the counts file gave `expected` itself.}
      - {name: person_years, description: "Weighted; null if the counts give no exposure."}
      - {name: unweighted_person_years, description: Time lived by the people observed.}

  - name: map_neighbours
    description: >
      One row per map, area with counts, and neighbour. A grid's cells seek theirs anew in each
      stratum, and are not listed.
    config: {meta: {grain_tested_by: map_areas}}
    columns:
      - *map
      - *area
      - {name: neighbour_id, data_type: varchar, description: The code of an area beside it.}

  - name: map_covariates
    description: >
      One row per map, stratum, area and covariate. The grain test of map_areas covers it.
    columns:
      - *map
      - *sex
      - *period
      - *band
      - *area
      - {name: covariate, description: As the map's `covariates` names it.}
      - {name: value, description: What the model was given; null if the area has none.}
