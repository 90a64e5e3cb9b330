models:
  - name: _labels
    description: One row per variable of the maps and code.
    data_tests:
      - unique_grain:
          arguments: {columns: [variable, code]}
    columns:
      - name: variable
        description: >
          sex, method, class, fifth, status, or column for the names of the columns.
      - {name: code, description: As in _map_cells.}
      - {name: position, description: The order in which to show it.}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
