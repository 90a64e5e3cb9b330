-- One row per public sample, coded column and code.
{{ of_access('sample_codes', 'public') }}
