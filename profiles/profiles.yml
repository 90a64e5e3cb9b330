# The same for every study: the plugin reads LEXISCUBE_STUDY, and points dbt at its warehouse.
lexiscube:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: warehouse.duckdb
      threads: 2
      plugins:
        - module: lexiscube.project.plugin
