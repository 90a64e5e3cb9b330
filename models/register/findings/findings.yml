models:
  - name: person_findings
    description: >
      One row per finding about who people are and when they died; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule]}

  - name: stay_findings
    description: One row per finding about a stay; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule]}

  - name: snapshot_findings
    description: One row per finding about a row of a snapshot; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule, detail]}

  - name: movement_findings
    description: One row per finding about a movement; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule]}

  - name: birth_findings
    description: One row per finding about a birth record; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule, detail]}

  - name: place_findings
    description: One row per finding about a building or a section; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule]}

  - name: link_findings
    description: >
      One row per finding about a record that names an unknown person, or is not linked; see quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [kind, row_id, person_id, rule]}

  - name: arrivals
    description: >
      One row per input row and place where it is seen to arrive; see quality.reconciliation. A row
      may arrive in several.

  - name: event_findings
    config: {meta: {grain_tested_by: rows_read_are_used_or_rejected}}
    description: One row per finding about a row of the events or the histories; see quality.issues.
