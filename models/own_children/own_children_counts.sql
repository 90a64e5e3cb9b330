-- One row per list, mother's age and child's age.
{{ config(alias='counts') }}

{{ whole_lists(ref('own_children_group_counts')) }}
