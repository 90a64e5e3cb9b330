-- One row per list, year and age group.
{{ config(alias='rates') }}

{{ whole_lists(ref('own_children_group_rates')) }}
