-- One row per list and child's age.
{{ config(alias='unmatched') }}

{{ whole_lists(ref('own_children_group_unmatched')) }}
