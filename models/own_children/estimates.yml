models:
  - name: own_children_group_unmatched
    description: One row per list, group and child's age.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, child_age]}
    columns:
      - &list
        name: list
        data_type: varchar
        description: The list's name in study.yml.
      - &group_id
        name: group_id
        description: The group, in own_children.groups; 0 is the whole list.
      - &without
        name: without
        description: The name of the people left out; null where nobody is.
      - &categories
        name: categories
        description: The group's value in each column of `by`; _T is the total.
      - &child_age
        name: child_age
        data_type: integer
        description: The child's age in the list, in completed years.
      - &unmatched_n_children
        name: n_children
        description: Weighted children, matched or not; for a group, those of its pool.
      - &unmatched_n_unmatched
        name: n_unmatched
        description: Those with no mother in the list.
      - &share_unmatched
        name: share_unmatched
        data_type: double
        description: The weighted share of that year's children with no mother in the list.

  - name: own_children_unmatched
    description: One row per whole list and child's age.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, child_age]}
    columns:
      - *list
      - *child_age
      - *unmatched_n_children
      - *unmatched_n_unmatched
      - *share_unmatched

  - name: own_children_group_counts
    description: One row per list, group, mother's age and child's age.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, mother_age, child_age]}
    columns:
      - *list
      - *group_id
      - *without
      - *categories
      - &mother_age
        name: mother_age
        data_type: integer
        description: The women's age in the list, in completed years.
      - *child_age
      - &counts_n_children
        name: n_children
        data_type: double
        description: Weighted children matched to these women.
      - &counts_n_reallocated
        name: n_reallocated
        data_type: double
        description: Their share of the unmatched children, to be added to n_children.
      - &counts_n_women
        name: n_women
        data_type: double
        description: All the weighted women of that age, repeated for each child's age.
      - &counts_n_children_listed
        name: n_children_listed
        data_type: double
        description: n_children, unweighted.
      - &counts_n_women_listed
        name: n_women_listed
        data_type: double
        description: n_women, unweighted.

  - name: own_children_counts
    description: One row per whole list, mother's age and child's age.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, mother_age, child_age]}
    columns:
      - *list
      - *mother_age
      - *child_age
      - *counts_n_children
      - *counts_n_reallocated
      - *counts_n_women
      - *counts_n_children_listed
      - *counts_n_women_listed

  - name: own_children_group_rates
    description: One row per list, group, year and age group.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, years_before, age_step, age]}
    columns:
      - *list
      - *group_id
      - *without
      - *categories
      - &years_before
        name: years_before
        data_type: integer
        description: 0 for the twelve months before the list, 1 for the twelve before those, ...
      - &year
        name: year
        data_type: integer
        description: The calendar year that holds most of those months; null with no date.
      - &age_step
        name: age_step
        data_type: integer
        description: The width of the age groups, 1 or 5 years.
      - &rates_age
        name: age
        data_type: integer
        description: The women's exact age that year; the lowest in a five-year group.
      - &rates_rate_per_1000
        name: rate_per_1000
        data_type: double
        description: Children, with the reallocated, per thousand women.
      - &rates_rate_per_1000_low
        name: rate_per_1000_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &rates_rate_per_1000_high
        name: rate_per_1000_high
        data_type: double
        description: The upper bound.
      - &rates_corrected_per_1000
        name: corrected_per_1000
        data_type: double
        description: The rate by reverse survival; null with no life table.
      - &rates_corrected_per_1000_low
        name: corrected_per_1000_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &rates_corrected_per_1000_high
        name: corrected_per_1000_high
        data_type: double
        description: The upper bound.

  - name: own_children_rates
    description: One row per whole list, year and age group.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, years_before, age_step, age]}
    columns:
      - *list
      - *years_before
      - *year
      - *age_step
      - *rates_age
      - *rates_rate_per_1000
      - *rates_rate_per_1000_low
      - *rates_rate_per_1000_high
      - *rates_corrected_per_1000
      - *rates_corrected_per_1000_low
      - *rates_corrected_per_1000_high

  - name: own_children_group_cohorts
    description: One row per list, group and cohort of women.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, mother_age]}
    columns:
      - *list
      - *group_id
      - *without
      - *categories
      - *mother_age
      - &cohorts_cohort
        name: cohort
        data_type: integer
        description: The calendar year that holds most of their births; null with no date.
      - &cohorts_first_age
        name: first_age
        data_type: integer
        description: The first exact age at which the list shows their fertility.
      - &cohorts_last_age
        name: last_age
        data_type: integer
        description: The last.
      - &cohorts_partial_fertility
        name: partial_fertility
        data_type: double
        description: Children per woman between those ages, both included.
      - &cohorts_partial_fertility_low
        name: partial_fertility_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &cohorts_partial_fertility_high
        name: partial_fertility_high
        data_type: double
        description: The upper bound.
      - &cohorts_partial_corrected
        name: partial_corrected
        data_type: double
        description: The same by reverse survival; null with no life table.
      - &cohorts_partial_corrected_low
        name: partial_corrected_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &cohorts_partial_corrected_high
        name: partial_corrected_high
        data_type: double
        description: The upper bound.

  - name: own_children_cohorts
    description: One row per whole list and cohort of women.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, mother_age]}
    columns:
      - *list
      - *mother_age
      - *cohorts_cohort
      - *cohorts_first_age
      - *cohorts_last_age
      - *cohorts_partial_fertility
      - *cohorts_partial_fertility_low
      - *cohorts_partial_fertility_high
      - *cohorts_partial_corrected
      - *cohorts_partial_corrected_low
      - *cohorts_partial_corrected_high

  - name: own_children_group_summary
    description: One row per list, group, year, width of the age groups and moving average.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, group_id, years_before, age_step, smoothing]}
    columns:
      - *list
      - *group_id
      - *without
      - *categories
      - *years_before
      - *year
      - *age_step
      - &summary_smoothing
        name: smoothing
        data_type: integer
        description: How many years the centred mean takes, 1, 3 or 5. It is null at the ends.
      - &summary_tfr
        name: tfr
        data_type: double
        description: Surviving children per woman, with no correction for mortality.
      - &summary_tfr_low
        name: tfr_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &summary_tfr_high
        name: tfr_high
        data_type: double
        description: The upper bound.
      - &summary_tfr_corrected
        name: tfr_corrected
        data_type: double
        description: The TFR corrected for mortality; null with no `mortality`.
      - &summary_tfr_corrected_low
        name: tfr_corrected_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &summary_tfr_corrected_high
        name: tfr_corrected_high
        data_type: double
        description: The upper bound.
      - &summary_mean_age
        name: mean_age
        data_type: double
        description: The mean age at childbearing.
      - &summary_mean_age_low
        name: mean_age_low
        data_type: double
        description: The lower bound of its bootstrap interval.
      - &summary_mean_age_high
        name: mean_age_high
        data_type: double
        description: The upper bound.
      - &summary_coefficient
        name: coefficient
        data_type: double
        description: tfr_corrected over tfr.
      - *share_unmatched
      - &summary_n_children_listed
        name: n_children_listed
        data_type: double
        description: That year's matched children, unweighted.
      - &summary_n_women_listed
        name: n_women_listed
        data_type: double
        description: The women who were 15 to 49 that year, unweighted.
      - &summary_n_ages_without_women
        name: n_ages_without_women
        data_type: bigint
        description: How many of those 35 ages have no women, and so add nothing.

  - name: own_children_summary
    description: One row per whole list, year, width of the age groups and moving average.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, years_before, age_step, smoothing]}
    columns:
      - *list
      - *years_before
      - *year
      - *age_step
      - *summary_smoothing
      - *summary_tfr
      - *summary_tfr_low
      - *summary_tfr_high
      - *summary_tfr_corrected
      - *summary_tfr_corrected_low
      - *summary_tfr_corrected_high
      - *summary_mean_age
      - *summary_mean_age_low
      - *summary_mean_age_high
      - *summary_coefficient
      - *share_unmatched
      - *summary_n_children_listed
      - *summary_n_women_listed
      - *summary_n_ages_without_women
