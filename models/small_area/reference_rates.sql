-- One row per map, sex, period and age group: the rates of all the map's areas together.
{{ lexiscube.regional_rates(ref('all_map_counts')) }}
