name: lexiscube
profile: lexiscube
config-version: 2
require-dbt-version: [">=1.11.0", "<1.12.0"]

# In a checkout, the plugin dbt_lexiscube writes a study's models under target/ before each parse.
model-paths: [models, python_models, "{{ env_var('LEXISCUBE_MODELS', 'target/study_models') }}/models"]
macro-paths: [macros, "{{ env_var('LEXISCUBE_MODELS', 'target/study_models') }}/macros"]
test-paths: [tests, "{{ env_var('LEXISCUBE_MODELS', 'target/study_models') }}/tests"]
seed-paths: [seeds, "{{ env_var('LEXISCUBE_MODELS', 'target/study_models') }}/seeds"]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true
  skip_nodes_if_on_run_start_fails: true

seeds:
  lexiscube:
    +schema: reference
    # The fast way reads a seed from where it was parsed, which may be another study's folder.
    +fast: false

# `meta.reads` names what a node reads of the plan, so that a build knows when to keep it.
# `meta.needs` names the inputs without all of which a model has no rows, so that it need not run.
models:
  lexiscube:
    +materialized: "{{ 'plain_table' if target.type == 'duckdb' else 'table' }}"
    inputs:
      +schema: inputs
      +meta: {grain_tested_by: rows_are_read_once}
      input_household_lists: {+meta: {needs: [own_children]}}
    # Models go to the schema `work`, but for those that analysts query. Of these, the public ones
    # are for a study's own models too, and have a contract unless covariates add to their columns.
    register:
      +schema: work
      episodes: &public_register {+schema: register, +access: public}
      events: *public_register
      coverage: &public
        +access: public
        +contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}
      icd_causes: &register {+schema: register}
      findings:
        birth_findings: &of_births {+meta: {needs: [births]}}
        event_findings: {+meta: {needs: [events, histories]}}
        link_findings: &of_records {+meta: {needs: [births, census_records, deaths, events]}}
        movement_findings: &of_movements {+meta: {needs: [movements, snapshots]}}
        place_findings: {+meta: {needs: [buildings, sections]}}
        snapshot_findings: &of_snapshots {+meta: {needs: [snapshots]}}
      linkage:
        +meta: {needs: [identifiers]}
        home_arrivals: {+meta: {needs: []}}
        link_records: *of_records
        linkage_rates: *of_records
        links: {<<: [*public, *register, *of_records]}
        name_variants: *register
      link_weights: {<<: *register, +meta: {needs: [identifiers]}}
      probabilistic_links: {+meta: {needs: [identifiers]}}
      parity:
        +meta: {needs: [births, census_records]}
        birth_parents: *of_births
        coresident_children: &of_censuses {+meta: {needs: [census_records]}}
        deliveries: {<<: [*register, *of_births]}
        starting_parities: *register
      people:
        persons: *public_register
        person_rows: {+meta: {needs: [persons, snapshots]}}
        repeated_persons: {+meta: {needs: [persons]}}
      places:
        +meta: {needs: [buildings]}
        buildings: *register
        sections: {<<: *public_register, +meta: {needs: [sections]}}
      populations:
        <<: *of_censuses
        census_members: *public_register
        cohort_flow: {<<: [*public, *register]}
        followed_stays: {+meta: {needs: []}}
      snapshots: *of_snapshots
      stays:
        <<: *of_movements
        reviewed_stays: {+meta: {needs: []}}
        stay_dates: {+meta: {needs: [stays]}}
        stays: {<<: *register, +meta: {needs: []}}
      timelines:
        history_spells: {+meta: {needs: [census_records, histories]}}
        own_events: {+meta: {needs: [events]}}
    small_area:
      +schema: small_area
      +meta: {reads: [maps]}
      ratios: *public
      fertility: *public
      fertility_rates: {+access: public}
      reference_curves: *public
      cluster_summaries: *public
      moran: *public
      map_effects: *public
      map_neighbours: *public
    own_children:
      +schema: work
      +meta: {reads: [own_children, list_plans]}
      own_children_mothers: &public_estimate {<<: *public, +schema: own_children}
      own_children_counts: *public_estimate
      own_children_rates: *public_estimate
      own_children_summary: *public_estimate
      own_children_cohorts: *public_estimate
      own_children_diagnostics: *public_estimate
      own_children_breakdowns: &estimate {+schema: own_children}
      own_children_unmatched: *estimate
      own_children_group_cohorts: *estimate
      own_children_group_counts: *estimate
      own_children_group_rates: *estimate
      own_children_group_summary: *estimate
      own_children_group_unmatched: *estimate
    disclosure:
      +schema: work
      noise_table: {+schema: disclosure}
    release: {<<: *public, +schema: release}
    quality:
      +schema: quality
      +meta: {reads: [parts.own_children]}
      input_rows: {+schema: work}
      issues: *public
      rules: *public
      reconciliation: *public

data_tests:
  lexiscube:
    small_area: {+meta: {reads: [maps]}}
    own_children: {+meta: {reads: [own_children, list_plans]}}

on-run-start: "{{ open_build_record() }}"
on-run-end: "{{ close_build_record(results) }}"
