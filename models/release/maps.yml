models:
  - name: _maps
    description: One row per released map that has any area.
    config: {meta: {grain_tested_by: products}}
    columns:
      - {name: map, description: The name under maps.}
      - {name: position, description: The order in which to show it.}
      - {name: indicator, description: ratio or fertility.}
      - {name: event, description: "What it counts, such as death or first_birth, where it is known."}
      - {name: cell_size, description: In metres; null for areas that are not a grid.}
      - {name: title_es, description: "The title, in Spanish."}
      - {name: title_en, description: "The title, in English."}
      - {name: period_label, description: "The years that it covers, where they are known."}
      - {name: expected, description: "How expected events are found: by_age, crude or given."}
      - {name: notes_es, description: "A list of notes, in Spanish."}
      - {name: notes_en, description: "A list of notes, in English."}

  - name: _map_layers
    description: One row per released map, stratum and method.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method]}
    columns:
      - {name: map, description: The name under maps.}
      - {name: sex, description: female or male; _T where the map is not by sex.}
      - {name: period, description: The period's first year; _T where the map is not by period.}
      - {name: age_band, description: The band's first age; _T where the map is not by age band.}
      - {name: method, description: spatial_model or local_bootstrap.}
      - {name: position, description: The order in which to show it.}
      - {name: period_label, description: Such as 2002-2005.}
      - {name: age_band_es, description: "The band for readers, in Spanish."}
      - {name: age_band_en, description: "The band for readers, in English."}
      - {name: morans_i, description: Of the stratum's raw ratios; null where few areas are published.}
      - {name: p_value, description: By permutation.}

  - name: _map_cells
    description: One row per released map, stratum, method and area. It holds no counts.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method, area_id]}
    columns:
      - {name: map, description: The name under maps.}
      - {name: sex, description: female or male; _T where the map is not by sex.}
      - {name: period, description: The period's first year; _T where the map is not by period.}
      - {name: age_band, description: The band's first age; _T where the map is not by age band.}
      - {name: method, description: spatial_model or local_bootstrap.}
      - {name: area_id, description: The code of the cell or area.}
      - {name: x, description: "Its centre, in metres of the study's CRS."}
      - {name: y, description: "Likewise, northwards."}
      - {name: ratio, description: "Observed over expected events, smoothed."}
      - {name: ratio_low, description: The lower end of its interval.}
      - {name: ratio_high, description: The upper end of its interval.}
      - {name: probability_above_1, description: That the true ratio is above 1.}
      - {name: tfr, description: The total fertility rate.}
      - {name: tfr_low, description: The lower end of its interval.}
      - {name: tfr_high, description: The upper end of its interval.}
      - {name: mean_age, description: The mean age at childbirth.}
      - {name: mean_age_low, description: The lower end of its interval.}
      - {name: mean_age_high, description: The upper end of its interval.}
      - {name: class, description: "Of the ratio, from low to high."}
      - {name: tfr_fifth, description: "From 1, the lowest, to 5."}
      - {name: mean_age_fifth, description: "From 1, the youngest, to 5."}
      - {name: cluster, description: "Its type of age schedule, as in _map_curves."}
      - {name: status, description: "estimated, imputed, not_estimable or withheld."}

  - name: _map_curves
    description: >
      One row per released fertility map, stratum, cluster, percentile and age group: the reference
      curves.
    config: {meta: {grain_tested_by: reference_curves}}
    columns:
      - {name: map, description: The name under maps.}
      - {name: sex, description: female or male; _T where the map is not by sex.}
      - {name: period, description: The period's first year; _T where the map is not by period.}
      - {name: cluster, description: "From 1, the largest."}
      - {name: percentile, description: Of its members' TFR; null where the rates themselves are clustered.}
      - {name: age, description: The group's lower bound.}
      - {name: rate_per_1000, description: Births per thousand person-years.}

  - name: _areas
    description: One row per level and area that maps name.
    data_tests:
      - unique_grain:
          arguments: {columns: [level, code]}
    columns:
      - {name: level, description: "A column of the input sections, such as province."}
      - {name: level_position, description: "From 1, the level with the fewest areas."}
      - {name: code, description: As in that column.}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
      - {name: x, description: Where to write its name.}
      - {name: y, description: "Likewise, northwards."}
      - {name: n_cells, description: Its rows in _area_cells.}

  - name: _area_cells
    description: One row per level of areas and 250 m cell that has a building.
    data_tests:
      - unique_grain:
          arguments: {columns: [level, x, y]}
    columns:
      - {name: level, description: As in _areas.}
      - {name: code, description: The area that holds most of the cell's buildings.}
      - {name: x, description: "Its centre, in metres of the study's CRS."}
      - {name: y, description: "Likewise, northwards."}

  - name: _labels
    description: One row per variable of the maps and code.
    data_tests:
      - unique_grain:
          arguments: {columns: [variable, code]}
    columns:
      - name: variable
        description: >
          sex, method, class, fifth, status, or column for the names of the columns.
      - {name: code, description: As in _map_cells.}
      - {name: position, description: The order in which to show it.}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
