-- One row per restricted sample and column.
{{ config(schema='restricted', alias='_sample_columns') }}

{{ of_access('sample_columns', 'restricted') }}
