models:
  - name: birth_parents
    description: One row per birth record and parent found in the register.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id, source]}

  - name: deliveries
    description: One row per parent and day with a live birth, in the window or not.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, date]}
    columns:
      - name: n_known_before
        description: The live births on record before this day.
      - {name: n_records, description: "The rows of births that report it."}
      - {name: previous_date, description: "The day of the parent's delivery before it."}
      - {name: is_last, description: "Whether it is the parent's last."}

  - name: coresident_children
    description: One row per census and parent, counting the own children who live with them.
    data_tests:
      - unique_grain:
          arguments: {columns: [census, person_id]}

  - name: starting_parities
    description: >
      One row per observed person with any evidence of children. Everyone else starts at 0.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id]}
    columns:
      - name: start_date
        description: When observation starts.
      - name: parity
        description: The live births had by then.
      - name: n_unrecorded
        description: How many of them are on no birth record.
      - name: evidence
        description: "What won: births, previous_children, children_ever_born or own_children."

  - name: parity_spells
    description: One row per person and parity, from one delivery to the next.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, parity]}
