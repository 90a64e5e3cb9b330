-- One row per public sample.
{{ described_samples('public') }}
