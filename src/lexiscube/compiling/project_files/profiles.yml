lexiscube_study:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: ../warehouse.duckdb
      schema: analysis
      threads: 2
      # It reads the study's files, and tells the models about them.
      plugins:
        - module: lexiscube.project.plugin
          config: {study: ..}
    # `lexiscube build --spark` starts the session, and hands the tables over.
    spark:
      type: spark
      method: session
      host: localhost
      schema: default
      threads: 2
