name: lexiscube
profile: lexiscube
config-version: 2
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true

seeds:
  lexiscube:
    +schema: reference

models:
  lexiscube:
    +materialized: table
    inputs: {+schema: inputs, +meta: {grain_tested_by: rows_are_read_once}}
    # Public models are those that analysts query: each of their columns is described.
    register:
      +schema: register
      episodes: &public {+access: public}
      coverage: *public
      linkage: {links: *public}
      populations: {cohort_flow: *public}
    lexis: {+schema: lexis, cube_cells: *public}
    indicators: {+schema: indicators, +access: public}
    small_area:
      +schema: small_area
      ratios: *public
      fertility: *public
      fertility_rates: *public
      reference_curves: *public
      cluster_summaries: *public
      moran: *public
    own_children:
      +schema: own_children
      own_children_mothers: *public
      own_children_counts: *public
      own_children_rates: *public
      own_children_summary: *public
      own_children_cohorts: *public
      own_children_diagnostics: *public
    disclosure: {+schema: disclosure}
    release: {+schema: release, +access: public}
    quality: {+schema: quality, issues: *public, reconciliation: *public}

on-run-start: "{{ open_build_record() }}"
on-run-end: "{{ close_build_record(results) }}"
