models:
  - name: _study
    description: One row, with what all the released files have in common.
    data_tests:
      - unique_grain:
          arguments: {columns: [languages]}
    columns:
      - {name: title_es, description: "The title, in Spanish."}
      - {name: title_en, description: "The title, in English."}
      - {name: notes_es, description: "A list of notes, in Spanish."}
      - {name: notes_en, description: "A list of notes, in English."}
      - {name: source_es, description: "Who publishes it, in Spanish."}
      - {name: source_en, description: "Who publishes it, in English."}
      - {name: crs, description: The coordinate system of the maps.}
      - {name: window_start, description: The first day under study.}
      - {name: window_end, description: The last one.}
      - {name: languages, description: "Those of the files, the main one first."}
      - {name: noise, description: "What picks a cell's noise: people, or events alone."}
      - {name: secret_fingerprint, description: "It names the secret, and does not give it away."}
      - {name: edition, description: "The edition's name, if the study gives one."}
      - {name: provisional_from, description: The first year whose figures are provisional.}
      - {name: formats, description: Those that the study chooses; empty for all.}
      - {name: cube_definitions, description: "What each cube's cells mean, for the next edition."}

  - name: _tables
    description: >
      One row per released table. Each is release.<table_name>, with a text column per dimension
      (`_T` is the total), a column per measure, and `status`: published or withheld.
    config: {meta: {grain_tested_by: products}}
    columns:
      - {name: table_name, description: The table in the schema release.}
      - {name: position, description: The order in which to show it.}
      - name: kind
        description: >
          cube, life_table, fertility_table, standardised_rates, own_children, own_children_rates
          or own_children_diagnostics.
      - {name: subject, description: The cube or list that it comes from.}
      - {name: event, description: birth or death.}
      - {name: period_label, description: "The years that it covers, such as 2002-2021."}
      - {name: title_es, description: "The title, in Spanish."}
      - {name: title_en, description: "The title, in English."}
      - {name: notes_es, description: "A list of notes, in Spanish."}
      - {name: notes_en, description: "A list of notes, in English."}
      - {name: first_day, description: The first day that is observed.}
      - {name: last_day, description: The last one.}
      - {name: is_provisional, description: Whether it covers any provisional year.}
      - {name: is_public, description: "Whether its source is public already, so that it has no noise."}

  - name: _dimensions
    description: One row per released table and dimension.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, dimension]}
    columns:
      - {name: table_name, description: The table in the schema release.}
      - {name: dimension, description: The column's name.}
      - {name: position, description: The order in which to show it.}
      - {name: role, description: "time, geography or other."}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
      - {name: is_detail, description: "Whether it splits the events only, as the cause does."}

  - name: _categories
    description: One row per released table, dimension and code.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, dimension, code]}
    columns:
      - {name: table_name, description: The table in the schema release.}
      - {name: dimension, description: The column's name.}
      - {name: code, description: As in the table. A subtotal is _T_<level>_<area>.}
      - {name: position, description: The order in which to show it.}
      - {name: parent, description: The code of the subtotal or total that holds it.}
      - {name: is_total, description: True for the total and for subtotals.}
      - {name: lower_bound, description: "For ages, years and parities, where the group starts."}
      - {name: upper_bound, description: "Where it ends, exclusive; null for an open group."}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
      - {name: is_provisional, description: True for a period with a provisional year.}

  - name: _measures
    description: One row per released table and measure.
    data_tests:
      - unique_grain:
          arguments: {columns: [table_name, measure]}
    columns:
      - {name: table_name, description: The table in the schema release.}
      - {name: measure, description: The column's name.}
      - {name: position, description: The order in which to show it.}
      - {name: label_es, description: "Its name for readers, in Spanish."}
      - {name: label_en, description: "Its name for readers, in English."}
      - {name: unit_es, description: "Its unit, in Spanish."}
      - {name: unit_en, description: "Its unit, in English."}
      - {name: decimals, description: How many the files show.}
