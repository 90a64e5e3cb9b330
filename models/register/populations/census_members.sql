-- One row per census and person found in it, with all that the census says of them.
{% set derived, links = study().households or {}, ref('links') %}
{% set copied = derived.values() | map('items') | map('list') | sum(start=[]) | map('last') |
    select | unique | list %}

{% if derived %}
-- Members count whether or not the register has them, and once however often they are listed.
with listed_members as (
    select
        {% for column in copied %}
        min(records.{{ column }}) as {{ column }},
        {% endfor %}
        records.input,
        {{ household_key('records') }} as household,
        min(records.relationship) as relationship
    from {{ ref('input_census_records') }} as records
    left join {{ links }} as links on records.input = links.source and records.row_id = links.row_id
    group by
        records.input, {{ household_key('records') }},
        coalesce(links.person_id, records.person_id),
        case when coalesce(links.person_id, records.person_id) is null then records.row_id end
),

households as (
    select
        {% for column in copied %}
        min(case when relationship = 'head' then {{ column }} end) as head_{{ column }},
        min(case when relationship = 'spouse' then {{ column }} end) as spouse_{{ column }},
        {% endfor %}
        input,
        household,
        count(*) as n_members,
        count(*) filter (where relationship = 'head') as n_heads,
        count(*) filter (where relationship = 'spouse') as n_spouses,
        count(*) filter (where relationship = 'child') as n_children
    from listed_members
    group by input, household
)
{% endif %}

select
    counted.*,
    records.dwelling_id,
    records.weight,
    {% for column in member_covariates() %}
    {% if column in derived %}
    case records.input
        {% for census, source in derived[column].items() %}
        when {{ sql_text(census) }} then {{ household_value(column, source) }}
        {% endfor %}
        {{ 'else records.' ~ column if column in covariates('census_records') }}
    end as {{ column }},
    {% else %}
    records.{{ column }},
    {% endif %}
    {% endfor %}
    records.children_ever_born
from {{ ref('input_census_records') }} as records
inner join {{ ref('counted_persons') }} as counted on records.row_id = counted.row_id
{% if derived %}
left join households
    on records.input = households.input and {{ household_key('records') }} = households.household
{% endif %}
