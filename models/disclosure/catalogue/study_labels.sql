-- One row per variable and labelled code, whatever its case. The study's own labels win.
with offered_labels as (
    select
        1 as precedence,
        given.variable,
        given.code,
        given.position,
        given.text.es as label_es,
        given.text.en as label_en
    from {{ planned('labels', {
        'variable': 'text', 'code': 'text', 'position': 'int', 'text': {'es': 'text', 'en': 'text'},
    }) }} as given

    union all

    select 2 as precedence, variable, code, position, label_es, label_en
    from {{ ref('standard_labels') }}

    union all

    select 2 as precedence, 'cause' as variable, cause, position, label_es, label_en
    from {{ ref('causes') }}

    union all

    -- What published tables call their codes.
    select
        3 as precedence,
        variable,
        code,
        cast(dense_rank() over (partition by variable order by code) as int) as position,
        label as label_es,
        label as label_en
    from (
        select unnest(from_json(
            to_json(json_extract(getvariable('study'), '$.sources[*].names[*]')),
            '[{"variable": "text", "code": "text", "label": "text"}]'
        ), recursive := true)
    ) as named_codes

    union all

    -- Features that are joined as one area give it their name only if they agree on it.
    select
        3 as precedence,
        variable,
        area_id as code,
        null as position,
        min(name) as label_es,
        min(name) as label_en
    from {{ ref('input_boundaries') }}
    where not is_rejected
    group by variable, area_id
    having min(name) = max(name)
)

select variable, code, position, label_es, label_en
from offered_labels
qualify
    row_number() over (partition by variable, lower(code) order by precedence, position, label_en)
    = 1
