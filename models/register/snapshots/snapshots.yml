# Snapshots become the persons and the movements that the rest of the register takes.
models:
  - name: repeated_listings
    description: One row per row of a snapshot that lists its person again.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: listings
    description: >
      One row per person and snapshot that lists them. A repeat would break the grain of
      snapshot_spells.

  - name: snapshot_dates
    description: One row per snapshot, with its neighbours and the people that it lists.
    data_tests:
      - unique_grain:
          arguments: {columns: [date]}

  - name: snapshot_persons
    description: One row per person in any snapshot, with the latest value of each identifier.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id]}

  - name: unlisted_infants
    description: One row per death bulletin of a child born and dead between two snapshots.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: snapshot_spells
    description: One row per run of consecutive snapshots with one home and the same covariates.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, first_date]}

  - name: placed_spells
    description: One row per row of snapshot_spells, with the section and point of its building.

  - name: snapshot_covariates
    description: One row per person and time over which the covariates of the snapshots hold.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}

  - name: snapshot_intervals
    description: One row per person and interval between snapshots in which anything happens.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, earlier_date]}

  - name: snapshot_movements
    description: One row per entry, move or exit that the snapshots imply and no input records.
    data_tests:
      - unique_grain:
          arguments: {columns: [person_id, snapshot_date, date, kind]}
