-- One row per public sample and column.
{{ of_access('sample_columns', 'public') }}
