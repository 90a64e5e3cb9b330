{# One row per person drawn, with their new numbers. `people` names a CTE of everyone who may be
   drawn: person_id, unit_id, stratum, and the `combination` of variables that a public file shows. #}
{% macro drawn_people(people, sample, fraction, unit) -%}
{%- set salt = lexiscube.sql_text(sample ~ ':') -%}
with combinations as (
    select combination, count(*) as n_alike
    from {{ people }}
    group by combination
),

units as (
    {%- if unit == 'dwelling' %}
    select unit_id, min(stratum) as stratum
    from {{ people }}
    group by unit_id
    {%- else %}
    select unit_id, stratum from {{ people }}
    {%- endif %}
),

-- A stratum's share is rounded up or down by lot, so that every unit has the same chance.
-- Weights that differed by stratum would name the stratum, which is often a place.
quotas as (
    select
        stratum,
        floor({{ fraction }} * count(*) + {{ lexiscube.secret_draw("'quota:' || " ~ salt ~ ' || stratum') }})
            as n_drawn
    from units
    group by stratum
),

drawn_units as (
    select units.unit_id
    from units
    inner join quotas on units.stratum = quotas.stratum
    qualify row_number() over (
        partition by units.stratum
        order by {{ lexiscube.secret_draw("'draw:' || " ~ salt ~ ' || units.unit_id') }}, units.unit_id
    ) <= quotas.n_drawn
),

lots as (
    select
        people.person_id,
        people.unit_id,
        combinations.n_alike,
        {{ lexiscube.secret_digest("'order:' || " ~ salt ~ ' || people.unit_id') }} as unit_lot,
        {{ lexiscube.secret_digest("'line:' || " ~ salt ~ ' || people.person_id') }} as person_lot
    from {{ people }} as people
    inner join drawn_units on people.unit_id = drawn_units.unit_id
    inner join combinations on people.combination = combinations.combination
)

select
    person_id,
    unit_id,
    n_alike,
    cast(dense_rank() over (order by unit_lot) as int) as dwelling_number,
    cast(row_number() over (order by unit_lot, person_lot) as int) as person_number
from lots
{%- endmacro %}
