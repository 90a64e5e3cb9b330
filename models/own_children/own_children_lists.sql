-- One row per list: what study.yml says of it.

select
    cast(null as varchar) as list,
    cast(null as integer) as last_year,
    cast(null as integer) as n_years,
    cast(null as integer) as age_offset,
    cast(null as integer) as n_samples,
    cast(null as double) as max_share_unmatched,
    cast(null as boolean) as has_life_table,
    cast(null as varchar[]) as crossed_columns,
    cast(null as varchar[]) as names_left_out
where false
{% for plan in study().list_plans %}
{% set given = study().own_children[plan.name] %}
union all
select
    {{ sql_text(plan.name) }},
    {{ plan.last_year or 'null' }},
    {{ given.years }},
    {{ 1 if given.ages == 'begun' else 0 }},
    {{ given.samples if given.file else 0 }},
    {{ given.max_share_unmatched }},
    {{ 'true' if given.mortality and given.mortality.life_table else 'false' }},
    [{{ sql_texts(plan.by | map(attribute='name') | list) }}],
    [{{ sql_texts(given.without | list) }}]
{% endfor %}
