-- One row per restricted sample, coded column and code.
{{ config(schema='restricted', alias='_sample_codes') }}

{{ of_access('sample_codes', 'restricted') }}
