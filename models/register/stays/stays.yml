models:
  - name: screened_movements
    description: One row per readable movement, with its place and any fault of its own.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: transfer_exits
    description: One row per removal that is the other half of a move.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: sequenced_movements
    description: One row per movement that counts, with its neighbours in the life.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: movement_stays
    description: >
      One row per entry or move of sequenced_movements, whose grain test covers it: the stay that it
      opens.

  - name: reviewed_stays
    description: One row per stay, from any source, with the fault that sets it aside.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id]}

  - name: stays
    description: One row per clean stay, not clipped to the window. A null end_date is open.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, start_date]}
