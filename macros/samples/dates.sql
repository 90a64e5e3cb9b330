{# The number of a date's period of so many months, counted from the year 0. #}
{% macro month_group(date, months) -%}
    ((12 * year({{ date }}) + month({{ date }}) - 1) // {{ months }})
{%- endmacro %}


{% macro middle_of(date, months) -%}
    {%- set month = '(%s * %s + %s)' % (lexiscube.month_group(date, months), months, months // 2) -%}
    make_date({{ month }} // 12, {{ month }} % 12 + 1, {{ 15 if months % 2 else 1 }})
{%- endmacro %}


{# What a sample tells of a date. Moved ones are taken to be alike within a stretch of their range. #}
{% macro blurred(date, months) -%}
    {%- if months -%}
        {{ lexiscube.month_group(date, months) }}
    {%- else -%}
        ({{ date }} - date '0001-01-01') // (2 * {{ lexiscube.study().released.rules.max_date_shift }} + 1)
    {%- endif -%}
{%- endmacro %}


{# One row per unit of `people` (person_id, unit_id), with how many units look like it to someone
   who knows a family's birth dates: those of its members, and of the children born to them. #}
{% macro lookalikes(people, population, months) -%}
with lives as (
    select
        person_id,
        hash(
            {{ lexiscube.blurred('min(birth_date)', months) }},
            sum(hash({{ lexiscube.blurred('end_date', months) }}, n_live_born)) filter (end_reason = 'birth')
        ) as life
    from {{ ref('lexiscube', 'episodes') }}
    where population = {{ lexiscube.sql_text(population) }}
    group by person_id
),

families as (
    select people.unit_id, sum(lives.life) as family
    from {{ people }} as people
    inner join lives on people.person_id = lives.person_id
    group by people.unit_id
)

select unit_id, count(*) over (partition by family) as n_lookalikes from families
{%- endmacro %}
