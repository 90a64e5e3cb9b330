models:
  - name: sections
    description: One row per census section, with a column (cov_*) for each larger area.
    data_tests:
      - unique_grain:
          arguments: {columns: [section]}
    columns:
      - {name: section, description: "The census section's code."}
      - {name: row_id, description: "Its row in inputs.sections."}

  - name: listed_buildings
    description: One row per building, with the coordinates that the file gives.
    data_tests:
      - unique_grain:
          arguments: {columns: [building_id]}

  - name: building_donors
    description: One row per building without coordinates and step that can lend it some.
    data_tests:
      - unique_grain:
          arguments: {columns: [building_id, preference]}

  - name: buildings
    description: One row per building, placed.
    data_tests:
      - unique_grain:
          arguments: {columns: [building_id]}
    columns:
      - name: x
        description: Its own easting, or that of the building whose cell it takes.
      - name: y
        description: The northing of the same point.
      - name: placed_by
        description: coordinates, street, block, settlement, section or unplaced.
      - name: cell_250m
        description: INSPIRE's long code; null without a point or a crs.
      - name: cell_1km
        description: The same, for the 1 km cell.
