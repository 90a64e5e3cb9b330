{# One row per person, event of a kind and record of it, with some further `columns` of its input.
   The children of a delivery may have a record each: `part` numbers them, and `n_events` is theirs. #}
{% macro event_details(event, columns) -%}
    {%- set listed = columns | join(', ') -%}
    {%- set in_order = columns | join(' nulls last, ') ~ ' nulls last' -%}
    {%- if event == 'birth' %}
    select
        {{ listed }},
        parents.person_id,
        {{ lexiscube.moment('parents.date', lexiscube.day_order("'birth'")) }} as moment,
        parents.n_live_born as n_events,
        row_number() over (
            partition by parents.person_id, parents.date
            order by given.birth_id nulls last, {{ in_order }}, parents.n_live_born
        ) as part,
        count(*) over (partition by parents.person_id, parents.date) as n_parts
    from {{ ref('lexiscube', 'birth_parents') }} as parents
    inner join {{ ref('lexiscube', 'input_births') }} as given on parents.row_id = given.row_id
    where parents.fault is null and parents.n_live_born > 0
    {%- elif event == 'death' %}
    -- Of several bulletins, the one that gives the cause.
    select
        {{ listed }},
        deaths.person_id,
        {{ lexiscube.moment('deaths.death_date', lexiscube.day_order("'death'")) }} as moment
    from {{ ref('lexiscube', 'deaths') }} as deaths
    inner join {{ ref('lexiscube', 'death_records') }} as records
        on deaths.person_id = records.person_id and records.is_bulletin and not records.is_before_birth
    inner join {{ ref('lexiscube', 'input_deaths') }} as given on records.row_id = given.row_id
    qualify row_number() over (
        partition by deaths.person_id
        order by
            records.cause is null, abs(records.death_date - deaths.death_date), records.cause,
            {{ in_order }}
    ) = 1
    {%- else %}
    select
        {{ listed }},
        person_id,
        {{ lexiscube.moment('date', lexiscube.day_order("'own'"), 'turn') }} as moment
    from {{ ref('lexiscube', 'own_events') }}
    where event = {{ lexiscube.sql_text(event) }} and fault is null
    {%- endif %}
{%- endmacro %}


{# One row per person and day that stands for a whole year: what falls on it has no known month. #}
{% macro days_known_to_the_year() -%}
    select distinct person_id, date
    from (
        {%- for model, column in [
            ('own_events', 'date'), ('input_histories', 'date'), ('input_movements', 'date'),
            ('person_rows', 'death_date'), ('input_stays', 'death_date'),
            ('input_stays', 'start_date'), ('input_stays', 'end_date'),
        ] %}
        select person_id, {{ column }} as date from {{ ref('lexiscube', model) }}
        where {{ column }}_precision = 'year'
        union all
        {%- endfor %}
        {%- for kind in ['births', 'deaths'] %}
        select links.person_id, given.date
        from {{ ref('lexiscube', 'input_' ~ kind) }} as given
        inner join {{ ref('lexiscube', 'links') }} as links on given.row_id = links.row_id
        where given.date_precision = 'year' and split_part(links.source, '.', 1) = '{{ kind }}'
        {{ 'union all' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}
