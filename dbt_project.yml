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
    inputs: {+schema: inputs}
    register: {+schema: register}
    lexis: {+schema: lexis}
    indicators: {+schema: indicators}
    small_area: {+schema: small_area}
    own_children: {+schema: own_children}
    disclosure: {+schema: disclosure}
    release: {+schema: release}
    quality: {+schema: quality}

on-run-start: "{{ open_build_record() }}"
on-run-end: "{{ close_build_record(results) }}"
