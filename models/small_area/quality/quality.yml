models:
  - name: map_outcomes
    description: >
      One row per map, stratum, method and reason for having no estimate, with its number of areas.
      The reason is null for the areas that have one.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method, reason]}

  - name: count_notes
    config: {meta: {grain_tested_by: map_notes}}
    description: One row per map and doubt about its counts. The grain test of map_notes covers it.

  - name: map_notes
    description: One row per note on a map.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method, rule]}
    columns:
      - {name: map, description: Its name in the study.}
      - {name: sex, description: "Null for a note on the whole map, or if it is not by sex."}
      - {name: period, description: "Null for a note on the whole map, or if it is not by period."}
      - {name: age_band, description: "Likewise, if it is not by age band."}
      - {name: method, description: Null for a note on the counts.}
      - {name: rule, description: What was found.}
      - {name: n_areas, description: How many areas it leaves without an estimate.}
      - {name: detail, description: The same in words.}

  - name: map_coverage
    description: >
      One row per map, with the columns of quality.coverage: the share of its areas that
      spatial_model estimates, or local_bootstrap where there are no coordinates.
    data_tests:
      - unique_grain:
          arguments: {columns: [subject]}
    columns:
      - {name: measure, description: "share_estimable."}
      - {name: subject, description: "The map's name."}
      - {name: share, description: "From 0 to 1."}
      - {name: threshold, description: "From study.yml, else 0.9."}
      - {name: is_required, description: "Whether a lower share fails the build, or only warns."}
