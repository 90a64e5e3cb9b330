models:
  - name: ratio_estimates
    config: {meta: {grain_tested_by: ratios}}
    description: >
      One row per ratio map, stratum, method and area, as the estimators give it.
      The grain test of ratios covers it.

  - name: fertility_schedules
    config: {meta: {grain_tested_by: fertility}}
    description: >
      One row per schedule of rates, as a list by age group: an area's by each method, or, with no
      area, a reference curve. The grain tests of fertility and reference_curves cover it.

  - name: moran
    description: One row per map and stratum. Do neighbours' raw ratios resemble each other?
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period]}
    columns:
      - {name: map, description: Its name in the study.}
      - {name: sex, description: Null unless the map is by sex.}
      - {name: period, description: Its first year; null unless the map is by period.}
      - name: morans_i
        description: With row-standardised weights; null if no area has a neighbour or all are equal.
      - {name: p_value, description: The share of shuffles of the map with an I at least as great.}
