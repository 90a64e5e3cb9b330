# Written by `lexiscube compile`, like all of this folder: edit study.yml, not these files.
# Your own models, tests, macros and seeds go in the folders of those names beside study.yml.
name: lexiscube_study
profile: lexiscube_study
config-version: 2
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, ../models]
macro-paths: [macros, ../macros]
test-paths: [../tests]
seed-paths: [../seeds]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true
  require_ref_prefers_node_package_to_root: true
  skip_nodes_if_on_run_start_fails: true

models:
  lexiscube_study: {+materialized: table, +schema: analysis}

seeds:
  # The fast way reads a seed from where it was parsed, even after the study is copied.
  lexiscube_study: {+schema: analysis, +fast: false}
