-- One row per list, year, width of the age groups and moving average.
{{ config(alias='summary') }}

{{ whole_lists(ref('own_children_group_summary')) }}
