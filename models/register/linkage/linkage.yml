models:
  - name: links
    description: One row per source record.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, row_id]}
