models:
  - name: input_rows
    description: One row per row read, of every input. The inputs' grain tests cover it.

  - name: issues
    description: One row per finding. A row of a file may have several.
    data_tests:
      - unique_grain:
          arguments: {columns: [input, file, line, person_id, rule, detail]}
    columns:
      - name: input
        data_type: varchar
        description: Its name in the study.
      - name: file
        data_type: varchar
        description: Relative to study.yml; null for a finding about the whole input.
      - name: line
        data_type: bigint
        description: Where the row starts; the file's first line is 1.
      - name: person_id
        data_type: varchar
        description: Where the row names one.
      - name: rule
        data_type: varchar
        description: What was found.
      - name: action
        data_type: varchar
        description: rejected, repaired or kept.
      - name: detail
        data_type: varchar
        description: The values at fault, and what was done.

  - name: reconciliation
    description: One row per input. n_read = n_used + n_rejected.
    data_tests:
      - unique_grain:
          arguments: {columns: [input]}
    columns:
      - name: input
        data_type: varchar
        description: Its name in the study.
      - name: n_read
        data_type: bigint
        description: Data rows, without titles, headers and empty rows.
      - name: n_used
        data_type: bigint
        description: Rows that arrive in the register, or that a repair or a finding accounts for.
      - name: n_rejected
        data_type: bigint
        description: Rows that could not be used.
      - name: n_repaired
        data_type: bigint
        description: Rows with a repair.

  - name: rules
    description: One row per input, rule and action, with the rows that it covers.
    data_tests:
      - unique_grain:
          arguments: {columns: [input, rule, action]}
    columns:
      - name: input
        data_type: varchar
        description: Its name in the study.
      - name: rule
        data_type: varchar
        description: As in `quality.issues`.
      - name: action
        data_type: varchar
        description: rejected, repaired or kept.
      - name: n_rows
        data_type: bigint
        description: Rows with such a finding; null for a finding about the whole input.
      - name: n_read
        data_type: bigint
        description: All the input's rows.
      - name: share
        data_type: double
        description: n_rows over n_read.
      - name: examples
        data_type: varchar[]
        description: The first three findings, each with its file and line.
