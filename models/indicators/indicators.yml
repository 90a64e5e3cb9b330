models:
  - name: life_tables
    description: >
      One row per cell of the cubes with `life_table: true`. Each cube's rows are also the table
      `indicators.<cube>`, with its dimensions under their own names.
    data_tests:
      - unique_grain:
          arguments: {columns: [tabulation, categories, period, cohort, parity, age]}
    columns:
      - &tabulation {name: tabulation, description: The cube's name.}
      - &categories
        name: categories
        description: The values of the text dimensions, in the order of `by`.
      - &period {name: period, description: The period's first year; null when not crossed.}
      - &cohort {name: cohort, description: The first year of birth; null when not crossed.}
      - &parity {name: parity, description: The group's lowest parity; null when not crossed.}
      - {name: age, description: The age group's lower bound.}
      - {name: person_years, description: "Time lived, weighted."}
      - {name: n_events, description: "Deaths, weighted."}
      - {name: rate_per_1000, description: "Deaths per 1,000 person-years."}
      - {name: probability_of_dying, description: The share of those entering the group who die in it.}
      - name: survivors
        description: The share alive at this age, from 1 at the stratum's youngest age with exposure.
      - {name: life_expectancy, description: The mean years left to live at this exact age.}
      - {name: life_expectancy_low, description: The lower bound of its 95% interval.}
      - {name: life_expectancy_high, description: The upper bound of its 95% interval.}
      - {name: life_expectancy_se, description: "Its standard error, by the delta method."}
      - &reason {name: reason, description: Why values of the row are null.}

  - name: fertility_tables
    description: >
      One row per cube with `fertility_table: true` and cell of its dimensions other than age and
      parity. Each cube's rows are also the table `indicators.<cube>_summary`. The measures from
      tfr_parity_adjusted on follow a cohort that starts childless, and need parity in `by`.
    data_tests:
      - unique_grain:
          arguments: {columns: [tabulation, categories, period, cohort]}
    columns:
      - *tabulation
      - *categories
      - *period
      - *cohort
      - {name: tfr, description: "The total fertility rate: live births per head over the cube's ages."}
      - {name: tfr_low, description: The lower bound of its 95% interval.}
      - {name: tfr_high, description: The upper bound of its 95% interval.}
      - {name: mean_age, description: "The mean age at a birth, weighted by the rates."}
      - {name: mean_age_low, description: The lower bound of its 95% interval.}
      - {name: mean_age_high, description: The upper bound of its 95% interval.}
      - {name: tfr_parity_adjusted, description: The cohort's births per head.}
      - {name: share_childless, description: The share of the cohort that ends with no child.}
      - {name: progression_0_1, description: The share that has a first child.}
      - {name: progression_1_2, description: The share of those with a first child who have a second.}
      - {name: progression_2_3, description: The share of those with a second child who have a third.}
      - {name: progressions, description: "The progression from each closed parity, from 0 up."}
      - name: share_unobserved
        description: >
          The greatest share of the cohort that ends an age group in cells with no exposure, whose
          rate is taken as 0.
      - *reason

  - name: standardised_rates
    description: >
      One row per cube with `standardised_rates: true` and cell of its dimensions other than age.
      Each cube's rows are also the table `indicators.<cube>_standardised`.
    data_tests:
      - unique_grain:
          arguments: {columns: [tabulation, categories, period, cohort, parity]}
    columns:
      - *tabulation
      - *categories
      - *period
      - *cohort
      - *parity
      - {name: crude_per_100000, description: "Events per 100,000 person-years, at the same ages."}
      - name: standardised_per_100000
        description: That rate in a population with the standard's ages.
      - {name: standardised_per_100000_low, description: The lower bound of its 95% interval.}
      - {name: standardised_per_100000_high, description: The upper bound of its 95% interval.}
      - {name: standardised_per_100000_se, description: Its standard error.}
      - *reason

  - name: indicator_gaps
    description: One row per cube, kind of indicator and reason why some of its values are null.
    data_tests:
      - unique_grain:
          arguments: {columns: [tabulation, kind, reason]}
    columns:
      - *tabulation
      - {name: kind, description: "`life_table`, `fertility_table` or `standardised_rates`."}
      - {name: reason, description: What the data lack.}
      - {name: n_strata, description: How many cells of the other dimensions lack it.}
      - {name: first_stratum, description: The first of them.}
