seeds:
  - name: standard_labels
    description: >
      One row per variable and code that a release names by itself, in Spanish and English. The
      labels are model-labelled. A study's own labels take their place.
    config:
      column_types:
        {variable: string, code: string, position: integer, label_es: string, label_en: string}
    columns:
      - name: variable
        description: >
          Whose code it is. `dimension` holds the names of the variables themselves, a covariate's
          after cov_; `any` holds the codes that every variable may have.
      - {name: code, description: As the released tables spell it.}
      - {name: position, description: Its place among the variable's codes.}
      - {name: label_es, description: In Spanish.}
      - {name: label_en, description: In English.}

  - name: phrases
    description: One row per piece of a released title or note.
    config:
      column_types: {phrase: string, text_es: string, text_en: string}
    columns:
      - {name: phrase, description: Its name.}
      - {name: text_es, description: "In Spanish. The study fills the gaps {0} and {1}."}
      - {name: text_en, description: In English.}
