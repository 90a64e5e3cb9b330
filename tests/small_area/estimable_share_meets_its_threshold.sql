{{ coverage_shortfalls(is_required=true, model='map_coverage') }}
