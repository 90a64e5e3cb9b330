seeds:
  - name: mortality_coefficients
    description: >
      One row per level of infant mortality and life expectancy. Each year_<t> multiplies the
      own-children TFR of t years before the list. From table 5 of Breschi and De Santis, "Hacia
      una nueva utilización de las matrículas de feligreses", which misprints the q0 of the high
      level at 42.5 years.
    config:
      column_types: {infant_mortality: string, e0: double, q0: double}
    data_tests:
      - unique_grain:
          arguments: {columns: [infant_mortality, e0]}
    columns:
      - name: infant_mortality
        description: High, medium or low, for that life expectancy.
      - name: e0
        description: Women's life expectancy at birth.
      - name: q0
        description: Infant deaths per thousand births.
