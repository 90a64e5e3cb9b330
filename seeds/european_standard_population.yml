seeds:
  - name: european_standard_population
    description: One row per age group of Eurostat's European Standard Population of 2013.
    config:
      column_types: {age: integer, n_people: integer}
    columns:
      - {name: age, description: The group's lower bound. The last group is open.}
      - {name: n_people, description: "Its people, out of 100,000."}
