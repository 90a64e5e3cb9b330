-- One row per restricted sample.
{{ config(schema='restricted', alias='_samples') }}

{{ described_samples('restricted') }}
