{{ config(severity='warn') }}
{{ coverage_shortfalls(is_required=false, model='map_coverage') }}
