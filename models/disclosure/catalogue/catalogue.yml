models:
  - name: study_labels
    description: >
      One row per variable and labelled code: the study's labels, then the project's.
    config: {meta: {grain_tested_by: _categories}}

  - name: axes
    description: >
      One row per product and dimension that it crosses (is_crossed) or keeps a part of (kept). A
      product is a released table's name, or `map.` or `sample.` and a name.
    data_tests:
      - unique_grain:
          arguments: {columns: [product, position]}

  - name: products
    description: One row per released table, map or sample, with its title and notes.
    data_tests:
      - unique_grain:
          arguments: {columns: [product]}

  - name: sample_columns
    description: One row per sample and column, public or restricted.
    data_tests:
      - unique_grain:
          arguments: {columns: [sample_name, column_name]}

  - name: sample_codes
    description: One row per sample, coded column and code, public or restricted.
    data_tests:
      - unique_grain:
          arguments: {columns: [sample_name, column_name, code]}
