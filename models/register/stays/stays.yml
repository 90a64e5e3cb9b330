models:
  - name: movement_dates
    description: One row per movement known to the month or year, with the day taken for it.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: stay_dates
    description: One row per given stay with a date known to the month or year, with the days taken.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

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

  - name: counted_movements
    description: One row per row of screened_movements that has no fault and is no half of a move.

  - name: sequenced_movements
    description: >
      One row per movement that counts, recorded or implied by snapshots, with its neighbours in
      the life.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, row_id, person_id, date, kind]}

  - name: movement_stays
    description: >
      One row per entry or move of sequenced_movements, whose grain test covers it: the stay that it
      opens.

  - name: reviewed_stays
    description: One row per stay, from any source, with the fault that sets it aside.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, start_date]}

  - name: stays
    description: One row per clean stay, not clipped to the window. A null end_date is open.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, start_date]}
    columns:
      - {name: kind, description: "The kind of input that it comes from."}
      - {name: next_start_date, description: "The start of the person's next stay."}
      - {name: is_arrival_by_move, description: "Whether it carries on the stay before it."}
