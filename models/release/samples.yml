models:
  - name: _samples
    description: >
      One row per public sample. The schema `restricted` has the same three tables for the other
      samples.
    config: {meta: {grain_tested_by: products}}
    columns: &samples
      - {name: sample, data_type: varchar, description: The name in release.microdata.}
      - {name: table_name, data_type: varchar, description: Its table, in this one's schema.: null}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: unit, data_type: varchar, description: person or dwelling.}
      - {name: fraction, data_type: double, description: The share of the units that is drawn.}
      - {name: title_es, data_type: varchar, description: "The title, in Spanish."}
      - {name: title_en, data_type: varchar, description: "The title, in English."}
      - {name: notes_es, data_type: 'varchar[]', description: "A list of notes, in Spanish."}
      - {name: notes_en, data_type: 'varchar[]', description: "A list of notes, in English."}

  - name: _sample_columns
    description: One row per public sample and column.
    config: {meta: {grain_tested_by: sample_columns}}
    columns: &sample_columns
      - {name: sample, data_type: varchar, description: The name in release.microdata.}
      - {name: column_name, data_type: varchar, description: As in the file.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: type, data_type: varchar, description: "text, integer, number or date."}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}

  - name: _sample_codes
    description: One row per public sample, coded column and code.
    config: {meta: {grain_tested_by: sample_codes}}
    columns: &sample_codes
      - {name: sample, data_type: varchar, description: The name in release.microdata.}
      - {name: column_name, data_type: varchar, description: As in the file.}
      - {name: code, data_type: varchar, description: As in the file.}
      - {name: position, data_type: integer, description: The order in which to show it.}
      - {name: label_es, data_type: varchar, description: "Its name for readers, in Spanish."}
      - {name: label_en, data_type: varchar, description: "Its name for readers, in English."}

  - name: restricted_samples
    description: One row per restricted sample.
    config: {meta: {grain_tested_by: products}}
    columns: *samples

  - name: restricted_sample_columns
    description: One row per restricted sample and column.
    config: {meta: {grain_tested_by: sample_columns}}
    columns: *sample_columns

  - name: restricted_sample_codes
    description: One row per restricted sample, coded column and code.
    config: {meta: {grain_tested_by: sample_codes}}
    columns: *sample_codes
