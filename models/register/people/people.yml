models:
  - name: repeated_persons
    description: One row per row of the persons input that repeats an id and gives way.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: persons
    description: One row per person, with their covariates (cov_*) and no identifiers.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id]}
    columns:
      - {name: person_id, description: "As in the inputs."}
      - {name: sex, description: "female, male or unknown."}
      - {name: birth_date, description: "The person's."}
      - {name: weight, description: "The people whom this one stands for."}
      - {name: row_id, description: "The row that it comes from, in its table of the schema inputs."}

  - name: death_records
    description: >
      One row per mention of a known person's death, in the register or on a bulletin.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id]}

  - name: deaths
    description: One row per person known to have died, in the region or not.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id]}
    columns:
      - name: death_date
        description: The register's earliest date, else the bulletin's.
      - name: icd_code
        description: "The cause as typed: the bulletin's, else the register's."

  - name: person_rows
    description: >
      One row per person described in persons, in snapshots or on an infant's death bulletin, with
      the identifiers. The grain test of persons covers it.

  - name: life_dates
    description: One row per date that an input gives in the life of a person named by id.

  - name: birth_dates
    description: One row per person whose birth, known to the month or year, is moved to an earlier day.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id]}
