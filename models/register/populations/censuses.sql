-- One row per census of the study.
select cast(null as string) as census, cast(null as date) as census_date
where false
{% for name, census in study().censuses.items() %}
union all
select {{ sql_text(name) }} as census, date '{{ census.date }}' as census_date
{% endfor %}
