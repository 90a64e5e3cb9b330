-- One row per population drawn from a census. `residents` has no row: it takes everyone.
select
    cast(null as string) as population,
    cast(null as string) as design,
    cast(null as string) as census,
    0 as first_cohort,
    0 as last_cohort,
    false as has_re_entries
where false
{% for name, population in study().populations.items() %}
union all
select
    {{ sql_text(name) }} as population,
    '{{ population.design }}' as design,
    {{ sql_text(population.census) }} as census,
    {{ population.born[0] if population.born else 0 }} as first_cohort,
    {{ population.born[1] if population.born else 9999 }} as last_cohort,
    {{ 'true' if population.re_entries else 'false' }} as has_re_entries
{% endfor %}
