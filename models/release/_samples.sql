-- One row per public sample. The hook makes the schema `restricted`, which holds the others.
{{ config(post_hook='{{ restricted_tables() }}') }}

{{ described_samples('public') }}
