{{ coverage_shortfalls(is_required=true) }}
