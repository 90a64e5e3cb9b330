version: 2

seeds:
  - name: causes
    description: >
      One row per entry in the short list of causes of death that the Institute of Statistics and
      Cartography of Andalusia (IECA) uses in its statistics of survival and longevity, and one
      for `unknown`.
    config:
      column_types:
        {cause: string, position: integer, cause_group: string, label_es: string, label_en: string}
    columns:
      - name: cause
        description: The entry's code, as the `cause` dimension shows it.
      - name: position
        description: Its place in the list, from 1.
      - name: cause_group
        description: The broad group that holds it.
      - name: label_es
        description: Its name in Spanish.
      - name: label_en
        description: Its name in English.

  - name: cause_ranges
    description: >
      One row per range of ICD-10 codes. Ranges nest, and the narrowest one wins, so a remainder
      is listed as the whole range that it is the rest of.
    config:
      column_types: {cause: string, first_code: string, last_code: string}
    columns:
      - name: cause
        description: The entry of `causes` that the range belongs to.
      - name: first_code
        description: The range's first code.
      - name: last_code
        description: Its last code, included with all its subdivisions.
