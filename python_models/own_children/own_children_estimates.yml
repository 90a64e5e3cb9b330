models:
  - name: own_children_estimates
    description: >
      One row per list, group, measure, year and age: the estimate and its bootstrap interval.
      One bootstrap serves the rates, the summary and the cohorts, which SQL takes from here.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, measure, age_step, smoothing, years_before, age]}
    columns:
      - name: measure
        description: >
          rate or corrected_rate, by year and age; tfr, tfr_corrected or mean_age, by year; partial
          or corrected_partial, by the women's age in the list.
