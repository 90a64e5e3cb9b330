models:
  - name: ratios
    description: >
      One row per map, stratum, method and area: observed over expected events, smoothed.
      Only the intervals of spatial_model hold their stated level.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, method, area_id]}
    columns:
      - &map {name: map, data_type: varchar, description: Its name in the study.}
      - &sex {name: sex, data_type: varchar, description: Null unless the map is by sex.}
      - &period {name: period, data_type: integer, description: Its first year; null unless the map is by period.}
      - &method {name: method, data_type: varchar, description: "local_eb, local_bootstrap or spatial_model."}
      - &area {name: area_id, data_type: varchar, description: "The cell's or area's code, or the id in the counts."}
      - {name: observed, data_type: double, description: Events in the area.}
      - {name: expected, data_type: double, description: Events at the reference rates.}
      - {name: ratio, data_type: double, description: The estimate; 1 is the region's level.}
      - {name: ratio_low, data_type: double, description: The interval's lower end; null for local_eb.}
      - {name: ratio_high, data_type: double, description: The interval's upper end; null for local_eb.}
      - name: probability_above_1
        data_type: double
        description: The posterior probability; for local_bootstrap, the share of its samples.
      - name: class
        data_type: varchar
        description: >
          average where the interval holds 1. The areas above are split at their median ratio into
          moderately_high and high, those below into moderately_low and low. Null for local_eb.
      - {name: status, data_type: varchar, description: estimated or not_estimable.}
      - &reason {name: reason, data_type: varchar, description: Why there is no estimate; see quality.map_notes.}
      - {name: n_neighbours, data_type: integer, description: "Other areas in the neighbourhood; null for spatial_model."}
      - name: spot_probability
        data_type: double
        description: For spatial_model, that the area lies in a sharp spot. It is no test for clusters.
      - &band {name: age_band, data_type: integer, description: Its first age; null unless the map is by age band.}
      - {name: n_neighbours_with_events, data_type: integer, description: Those of n_neighbours that have any.}

  - name: map_effects
    description: One row per map, stratum and covariate, as spatial_model estimates it.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band, covariate]}
    columns:
      - *map
      - *sex
      - *period
      - *band
      - {name: covariate, data_type: varchar, description: As the map's `covariates` names it.}
      - name: effect
        data_type: double
        description: >
          The change in the log ratio for one unit more. Null if the covariate does not vary, or the
          stratum has no estimates.
      - {name: effect_low, data_type: double, description: The interval's lower end.}
      - {name: effect_high, data_type: double, description: The interval's upper end.}

  - name: moran
    description: One row per map and stratum. Do neighbours' raw ratios resemble each other?
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, age_band]}
    columns:
      - *map
      - *sex
      - *period
      - name: morans_i
        data_type: double
        description: With row-standardised weights; null if no area has a neighbour or all are equal.
      - {name: p_value, data_type: double, description: The share of shuffles of the map with an I at least as great.}
      - *band

  - name: fertility
    description: One row per fertility map, stratum, method and area.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, method, area_id]}
    columns:
      - *map
      - *sex
      - *period
      - *method
      - *area
      - {name: tfr, data_type: double, description: "Children per person: each rate times its group's width, summed."}
      - {name: tfr_low, data_type: double, description: The interval's lower end; spatial_model only.}
      - {name: tfr_high, data_type: double, description: The interval's upper end; spatial_model only.}
      - {name: tfr_fifth, data_type: integer, description: "From 1, the lowest fifth of the stratum's areas, to 5."}
      - {name: mean_age, data_type: double, description: "At childbearing, from the rates and the groups' midpoints."}
      - {name: mean_age_low, data_type: double, description: The interval's lower end; spatial_model only.}
      - {name: mean_age_high, data_type: double, description: The interval's upper end; spatial_model only.}
      - {name: mean_age_fifth, data_type: integer, description: "From 1, the youngest fifth of the areas, to 5."}
      - &cluster
        name: cluster
        data_type: integer
        description: From 1, the cluster with most complete areas; local_bootstrap only.
      - {name: status, data_type: varchar, description: "estimated, imputed (some rates are a curve's) or not_estimable."}
      - *reason

  - name: fertility_rates
    description: >
      One row per fertility map, stratum, method, area with an estimate, and age group.
      The grain test of fertility covers it.
    columns:
      - *map
      - *sex
      - *period
      - *method
      - *area
      - &age {name: age, data_type: integer, description: The age group's lower bound.}
      - &rate {name: rate_per_1000, data_type: double, description: Births per 1000 person-years.}
      - {name: is_imputed, description: Whether the rate is a reference curve's.}

  - name: reference_curves
    description: One row per fertility map, stratum, cluster, level and age group.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, cluster, level, age]}
    columns:
      - *map
      - *sex
      - *period
      - *cluster
      - name: level
        data_type: double
        description: The percentile of the members' TFR; null where the rates were clustered.
      - *age
      - *rate

  - name: cluster_summaries
    description: One row per fertility map, stratum and cluster. Each area counts once.
    data_tests:
      - unique_grain:
          arguments: {columns: [map, sex, period, cluster]}
    columns:
      - *map
      - *sex
      - *period
      - *cluster
      - {name: n_areas, data_type: bigint, description: Areas in the cluster.}
      - {name: n_complete, data_type: bigint, description: Those that had every rate.}
      - {name: n_imputed, data_type: bigint, description: Those that took rates from one of its curves.}
      - {name: tfr, data_type: double, description: The mean over its areas.}
      - {name: tfr_sd, data_type: double, description: The standard deviation; null for one area.}
      - {name: mean_age, data_type: double, description: The mean over its areas.}
      - {name: mean_age_sd, data_type: double, description: The standard deviation; null for one area.}
