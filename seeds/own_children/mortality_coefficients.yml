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
      - {name: year_0, description: "The coefficient for years_before = 0."}
      - {name: year_1, description: "The coefficient for years_before = 1."}
      - {name: year_2, description: "The coefficient for years_before = 2."}
      - {name: year_3, description: "The coefficient for years_before = 3."}
      - {name: year_4, description: "The coefficient for years_before = 4."}
      - {name: year_5, description: "The coefficient for years_before = 5."}
      - {name: year_6, description: "The coefficient for years_before = 6."}
      - {name: year_7, description: "The coefficient for years_before = 7."}
      - {name: year_8, description: "The coefficient for years_before = 8."}
      - {name: year_9, description: "The coefficient for years_before = 9."}
      - {name: year_10, description: "The coefficient for years_before = 10."}
      - {name: year_11, description: "The coefficient for years_before = 11."}
      - {name: year_12, description: "The coefficient for years_before = 12."}
