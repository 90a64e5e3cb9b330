models:
  - name: _study
    description: One row, with what all the released files have in common.
    data_tests:
      - unique_grain:
          arguments: {columns: [languages]}
    columns:
      - {name: title_es, data_type: varchar, description: "The title, in Spanish."}
      - {name: source_es, data_type: varchar, description: "Who publishes it, in Spanish."}
      - {name: notes_es, data_type: 'varchar[]', description: "A list of notes, in Spanish."}
      - {name: title_en, data_type: varchar, description: "The title, in English."}
      - {name: source_en, data_type: varchar, description: "Who publishes it, in English."}
      - {name: notes_en, data_type: 'varchar[]', description: "A list of notes, in English."}
      - {name: crs, data_type: varchar, description: The coordinate system of the maps.}
      - {name: window_start, data_type: date, description: The first day under study.}
      - {name: window_end, data_type: date, description: The last one.}
      - {name: languages, data_type: 'varchar[]', description: "Those of the files, the main one first."}
      - {name: noise, data_type: varchar, description: "What picks a cell's noise: people, or events alone."}
      - {name: secret_fingerprint, data_type: varchar, description: "It names the secret, and does not give it away."}
      - {name: edition, data_type: varchar, description: "The edition's name, if the study gives one."}
      - {name: provisional_from, data_type: integer, description: The first year whose figures are provisional.}
      - {name: formats, data_type: 'varchar[]', description: Those that the study chooses; empty for all.}
      - {name: cube_definitions, data_type: varchar, description: "What each cube's cells mean, for the next edition."}

  - name: _tables
    description: >
      One row per released table. Each is release.<table_name>, with a text column per dimension
      (`_T` is the total), a column per measure, and `status`: published or withheld.
    config: {meta: {grain_tested_by: products}}
    columns:
      - {name: table_name, data_type: varchar, description: The table in the schema release.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - name: kind
        data_type: varchar
        description: >
          cube, life_table, fertility_table, standardised_rates, own_children, own_children_rates
          or own_children_diagnostics.
      - {name: subject, data_type: varchar, description: The cube or list that it comes from.}
      - {name: event, data_type: varchar, description: birth or death.}
      - {name: title_es, data_type: varchar, description: "The title, in Spanish."}
      - {name: title_en, data_type: varchar, description: "The title, in English."}
      - {name: notes_es, data_type: 'varchar[]', description: "A list of notes, in Spanish."}
      - {name: notes_en, data_type: 'varchar[]', description: "A list of notes, in English."}
      - {name: period_label, data_type: varchar, description: "The years that it covers, such as 2002-2021."}
      - {name: first_day, data_type: date, description: The first day that is observed.}
      - {name: last_day, data_type: date, description: The last one.}
      - {name: is_provisional, data_type: boolean, description: Whether it covers any provisional year.}
      - {name: is_public, data_type: boolean, description: "Whether its source is public already, so that it has no noise."}

  - name: _dimensions
    description: One row per released table and dimension.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, dimension]}
    columns:
      - {name: table_name, data_type: varchar, description: The table in the schema release.}
      - {name: dimension, data_type: varchar, description: The column's name.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: role, data_type: varchar, description: "time, geography or other."}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}
      - {name: is_detail, data_type: boolean, description: "Whether it splits the events only, as the cause does."}

  - name: _categories
    description: One row per released table, dimension and code.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, dimension, code]}
    columns:
      - {name: table_name, data_type: varchar, description: The table in the schema release.}
      - {name: dimension, data_type: varchar, description: The column's name.}
      - {name: code, data_type: varchar, description: As in the table. A subtotal is _T_<level>_<area>.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: parent, data_type: varchar, description: The code of the subtotal or total that holds it.}
      - {name: is_total, data_type: boolean, description: True for the total and for subtotals.}
      - {name: lower_bound, data_type: integer, description: "For ages, years and parities, where the group starts."}
      - {name: upper_bound, data_type: integer, description: "Where it ends, exclusive; null for an open group."}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}
      - {name: is_provisional, data_type: boolean, description: True for a period with a provisional year.}

  - name: _measures
    description: One row per released table and measure.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, measure]}
    columns:
      - {name: table_name, data_type: varchar, description: The table in the schema release.}
      - {name: measure, data_type: varchar, description: The column's name.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}
      - {name: unit_es, data_type: varchar, description: "Its unit, in Spanish."}
      - {name: unit_en, data_type: varchar, description: "Its unit, in English."}
      - {name: decimals, data_type: integer, description: How many the files show.}
