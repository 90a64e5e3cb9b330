-- One row per record drawn for review, beside the person it was linked to, both as written.
{{ config(schema='quality') }}
{% set records = ref('link_records') %}

with draws as (
    select
        links.source,
        coalesce(links.stage, 'unlinked') as stage,
        -- A draw of its own: the records trained on must not also be the ones reviewed.
        unnest(min_by(
            links.row_id,
            md5('{{ study().seed }}:review:' || links.record_id) || links.row_id,
            {{ linkage_setting('review_size') }} + 1
        )[:{{ linkage_setting('review_size') }}]) as row_id
    from {{ ref('links') }} as links
    where links.stage is distinct from 'id' and {{ has_records_to_link() }}
    group by links.source, links.stage
)

select
    draws.source,
    draws.stage,
    links.record_id,
    links.person_id,
    links.score,
    {% for name in identifier_columns() + ['sex'] %}
        records.{{ name }} as record_{{ name }},
        given.{{ name }} as person_{{ name }},
    {% endfor %}
    links.row_id
from draws
inner join
    {{ ref('links') }} as links
    on draws.source = links.source and draws.row_id = links.row_id
inner join {{ records }} as records
    on draws.source = records.source and draws.row_id = records.row_id
left join {{ ref('persons') }} as persons on links.person_id = persons.person_id
left join {{ ref('person_rows') }} as given on persons.row_id = given.row_id
order by draws.source, draws.stage, links.score, links.record_id
