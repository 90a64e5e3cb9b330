models:
  - name: _maps
    description: One row per released map that has any area.
    config: {meta: {grain_tested_by: products}}
    columns:
      - {name: map, data_type: varchar, description: The name under maps.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: indicator, data_type: varchar, description: ratio or fertility.}
      - {name: event, data_type: varchar, description: "What it counts, such as death or first_birth, where it is known."}
      - {name: cell_size, data_type: integer, description: In metres; null for areas that are not a grid.}
      - {name: title_es, data_type: varchar, description: "The title, in Spanish."}
      - {name: title_en, data_type: varchar, description: "The title, in English."}
      - {name: notes_es, data_type: 'varchar[]', description: "A list of notes, in Spanish."}
      - {name: notes_en, data_type: 'varchar[]', description: "A list of notes, in English."}
      - {name: period_label, data_type: varchar, description: "The years that it covers, where they are known."}
      - {name: expected, data_type: varchar, description: "How expected events are found: by_age, crude or given."}

  - name: _map_layers
    description: One row per released map, stratum and method.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method]}
    columns:
      - {name: map, data_type: varchar, description: The name under maps.}
      - {name: sex, data_type: varchar, description: female or male; _T where the map is not by sex.}
      - {name: period, data_type: varchar, description: The period's first year; _T where the map is not by period.}
      - {name: method, data_type: varchar, description: spatial_model or local_bootstrap.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: period_label, data_type: varchar, description: Such as 2002-2005.}
      - {name: morans_i, data_type: double, description: Of the stratum's raw ratios; null where few areas are published.}
      - {name: p_value, data_type: double, description: By permutation.}
      - {name: age_band_es, data_type: varchar, description: "The band for readers, in Spanish."}
      - {name: age_band_en, data_type: varchar, description: "The band for readers, in English."}
      - {name: age_band, data_type: varchar, description: The band's first age; _T where the map is not by age band.}

  - name: _map_cells
    description: One row per released map, stratum, method and area. It holds no counts.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method, area_id]}
    columns:
      - {name: map, data_type: varchar, description: The name under maps.}
      - {name: sex, data_type: varchar, description: female or male; _T where the map is not by sex.}
      - {name: period, data_type: varchar, description: The period's first year; _T where the map is not by period.}
      - {name: method, data_type: varchar, description: spatial_model or local_bootstrap.}
      - {name: area_id, data_type: varchar, description: The code of the cell or area.}
      - {name: x, data_type: double, description: "Its centre, in metres of the study's CRS."}
      - {name: y, data_type: double, description: "Likewise, northwards."}
      - {name: ratio, data_type: double, description: "Observed over expected events, smoothed."}
      - {name: ratio_low, data_type: double, description: The lower end of its interval.}
      - {name: ratio_high, data_type: double, description: The upper end of its interval.}
      - {name: probability_above_1, data_type: double, description: That the true ratio is above 1.}
      - {name: tfr, data_type: double, description: The total fertility rate.}
      - {name: tfr_low, data_type: double, description: The lower end of its interval.}
      - {name: tfr_high, data_type: double, description: The upper end of its interval.}
      - {name: mean_age, data_type: double, description: The mean age at childbirth.}
      - {name: mean_age_low, data_type: double, description: The lower end of its interval.}
      - {name: mean_age_high, data_type: double, description: The upper end of its interval.}
      - {name: class, data_type: varchar, description: "Of the ratio, from low to high."}
      - {name: tfr_fifth, data_type: integer, description: "From 1, the lowest, to 5."}
      - {name: mean_age_fifth, data_type: integer, description: "From 1, the youngest, to 5."}
      - {name: cluster, data_type: integer, description: "Its type of age schedule, as in _map_curves."}
      - {name: status, data_type: varchar, description: "estimated, imputed, not_estimable or withheld."}
      - {name: age_band, data_type: varchar, description: The band's first age; _T where the map is not by age band.}

  - name: _map_curves
    description: >
      One row per released fertility map, stratum, cluster, percentile and age group: the reference
      curves.
    config: {meta: {grain_tested_by: reference_curves}}
    columns:
      - {name: map, data_type: varchar, description: The name under maps.}
      - {name: sex, data_type: varchar, description: female or male; _T where the map is not by sex.}
      - {name: period, data_type: varchar, description: The period's first year; _T where the map is not by period.}
      - {name: cluster, data_type: integer, description: "From 1, the largest."}
      - {name: percentile, data_type: double, description: Of its members' TFR; null where the rates themselves are clustered.}
      - {name: age, data_type: integer, description: The group's lower bound.}
      - {name: rate_per_1000, data_type: double, description: Births per thousand person-years.}

  - name: _areas
    description: One row per level and area that maps name.
    data_tests:
      - unique_grain:
          arguments: {columns: [level, code]}
    columns:
      - {name: level, data_type: varchar, description: "A column of the input sections, such as province."}
      - {name: level_position, data_type: integer, description: "From 1, the level with the fewest areas."}
      - {name: code, data_type: varchar, description: As in that column.}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}
      - {name: x, data_type: double, description: Where to write its name.}
      - {name: y, data_type: double, description: "Likewise, northwards."}
      - {name: n_cells, data_type: integer, description: Its rows in _area_cells.}

  - name: _area_cells
    description: One row per level of areas and 250 m cell that has a building.
    data_tests:
      - unique_grain:
          arguments: {columns: [level, x, y]}
    columns:
      - {name: level, data_type: varchar, description: As in _areas.}
      - {name: code, data_type: varchar, description: The area that holds most of the cell's buildings.}
      - {name: x, data_type: double, description: "Its centre, in metres of the study's CRS."}
      - {name: y, data_type: double, description: "Likewise, northwards."}

  - name: _labels
    description: One row per variable of the maps and code.
    data_tests:
      - unique_grain:
          arguments: {columns: [variable, code]}
    columns:
      - name: variable
        data_type: varchar
        description: >
          sex, method, class, fifth, status, or column for the names of the columns.
      - {name: code, data_type: varchar, description: As in _map_cells.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}
