models:
  - name: censuses
    description: One row per census of the study.
    data_tests:
      - unique_grain:
          arguments: {columns: [census]}

  - name: populations
    description: One row per population drawn from a census.
    data_tests:
      - unique_grain:
          arguments: {columns: [population]}

  - name: residences
    description: One row per unbroken residence in the region, for people in any census.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, start_date]}

  - name: counted_persons
    description: One row per census and person linked to it, with their residence on its date.
    config: {meta: {grain_tested_by: census_members}}

  - name: census_members
    description: >
      One row per census and person linked to it, with their weight, covariates (cov_*) and place on
      its date.
    data_tests:
      - unique_grain:
          arguments: {columns: [census, person_id]}
    columns:
      - {name: is_resident, description: "Whether the register has the person resident on the census date."}
      - {name: residence_start_date, description: "The start of the unbroken residence that covers that date."}
      - {name: residence_end_date, description: "Its end; null while it is open."}
      - {name: residence_end_reason, description: "Why it ends."}
      - {name: census, description: "The census's name in study.yml."}
      - {name: census_date, description: "The census's date."}
      - {name: person_id, description: "As in the inputs."}
      - {name: row_id, description: "The person's row in inputs.census_records."}
      - {name: cohort, description: "The year of birth."}
      - {name: section, description: "The census section of residence on that date."}
      - {name: x, description: "The easting of that residence."}
      - {name: y, description: "Its northing."}
      - {name: dwelling_id, description: "The dwelling's code in the census."}
      - {name: weight, description: "The people whom this one stands for in the census."}
      - {name: children_ever_born, description: "As declared in the census."}

  - name: followed_stays
    description: >
      One row per population and stay, clipped to the follow-up. The test that episodes follow one
      another covers its grain.
    columns:
      - name: last_event_date
        description: The last day whose events count here; the next stay takes a shared day.

  - name: cohort_flow
    description: >
      One row per census population, from counted to followed. Counts are unweighted.
    data_tests:
      - unique_grain:
          arguments: {columns: [population]}
    columns:
      - name: population
        data_type: varchar
        description: The population's name in study.yml.
      - name: census
        data_type: varchar
        description: The census that it is drawn from.
      - name: design
        data_type: varchar
        description: Prospective or retrospective.
      - name: n_counted
        data_type: bigint
        description: Census records of the cohort.
      - name: n_linked
        data_type: bigint
        description: Those found in the register, each person once.
      - name: n_resident
        data_type: bigint
        description: Those resident on the census date.
      - name: n_followed
        data_type: bigint
        description: Those with a follow-up inside the window.
      - name: n_died
        data_type: bigint
        description: Follow-ups that ended in death.
      - name: n_left
        data_type: bigint
        description: Follow-ups that ended on leaving the region.
      - name: n_censored
        data_type: bigint
        description: Follow-ups that ended with the window, or were censored in the input.
