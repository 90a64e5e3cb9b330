# For dbt's commands in a checkout: the plugin points them at the study that LEXISCUBE_STUDY names.
lexiscube:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: warehouse.duckdb
      schema: analysis
      threads: 2
      plugins:
        - module: lexiscube.project.plugin
