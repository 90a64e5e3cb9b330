-- One row per list and cohort of women.
{{ config(alias='cohorts') }}

{{ whole_lists(ref('own_children_group_cohorts')) }}
