models:
  - name: sample_members
    description: >
      One row per sample and person drawn. Confidential: it ties the register's ids to the new
      numbers.
    data_tests:
      - unique_grain:
          arguments: {columns: [sample_name, person_id]}
    columns:
      - {name: codes, description: The variables; null where a public file blanks them.}
      - {name: n_alike, description: "For a public file, the people who share those variables."}

  - name: sample_spells
    description: One row per sample, person and episode, with the true dates.
    config: {meta: {grain_tested_by: sample_episodes}}

  - name: sample_episodes
    description: >
      One row per sample, person and episode. Confidential: beside the moved dates, it holds the
      true ones.
    data_tests:
      - unique_grain:
          arguments: {columns: [sample_name, person_number, episode]}
