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
    # `lexiscube build --spark` starts the session, and hands the tables over.
    spark:
      type: spark
      method: session
      host: localhost
      schema: default
      threads: 2
