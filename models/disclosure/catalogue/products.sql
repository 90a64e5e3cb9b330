-- One row per released table, map or sample, with its title and notes. Where the study gives no
-- title, it is made of what is counted, the dimensions crossed, and what `where` keeps.
{% set words = {'es': 'text', 'en': 'text'} %}
with products as (
    select *
    from {{ planned('products', {
        'product': 'text', 'kind': 'text', 'subject': 'text', 'event': 'text',
        'heading': words, 'title': words, 'note': words, 'period_label': 'text',
        'first_day': 'date', 'last_day': 'date', 'is_provisional': 'boolean',
        'is_public': 'boolean',
        'phrases': [{'phrase': 'text', 'arguments': 'text[]'}],
    }) }} as planned_products
),

kept_codes as (
    select *, unnest(kept) as code, generate_subscripts(kept, 1) as code_position
    from {{ ref('axes') }}
),

limits as (
    select
        kept_codes.product,
        kept_codes.position,
        {% for language in languages() %}
        kept_codes.label_{{ language }} || ': ' || string_agg(
            {{ label_of('kept_codes.code', language) }}, ', ' order by kept_codes.code_position
        ) as limit_{{ language }},
        {% endfor %}
        kept_codes.role_name = 'scale' as is_scale
    from kept_codes
    {{ label_joins('kept_codes.variable_name', 'kept_codes.code') }}
    group by
        kept_codes.product, kept_codes.position, kept_codes.role_name,
        kept_codes.label_es, kept_codes.label_en
),

scopes as (
    select
        {% for language in languages() %}
        string_agg(limit_{{ language }}, '; ' order by position) as limits_{{ language }},
        string_agg(limit_{{ language }}, '; ' order by position) filter (not is_scale)
            as selection_{{ language }},
        {% endfor %}
        product
    from limits
    group by product
),

crossings as (
    select
        {% for language in languages() %}
        list(
            -- Within a title a label loses its capital, unless it is an acronym.
            case
                when regexp_matches(label_{{ language }}, '^.\p{Lu}') then label_{{ language }}
                else lower(label_{{ language }}[1]) || label_{{ language }}[2:]
            end
            order by position
        ) as names_{{ language }},
        {% endfor %}
        product
    from {{ ref('axes') }}
    where is_crossed and variable_name not in ('smoothing', 'without')
    group by product
),

used_phrases as (
    select
        product,
        struct_extract(unnest(phrases), 'phrase') as phrase,
        struct_extract(unnest(phrases), 'arguments') as arguments,
        generate_subscripts(phrases, 1) as position
    from products
),

notes as (
    select
        {% for language in languages() %}
        list(
            format(
                phrases.text_{{ language }},
                coalesce(used_phrases.arguments[1], ''),
                coalesce(used_phrases.arguments[2], '')
            )
            order by used_phrases.position
        ) as notes_{{ language }},
        {% endfor %}
        used_phrases.product
    from used_phrases
    inner join {{ ref('phrases') }} as phrases on used_phrases.phrase = phrases.phrase
    group by used_phrases.product
)

select
    products.product,
    products.planned_position as position,
    products.kind,
    products.subject,
    products.event,
    products.period_label,
    products.first_day,
    products.last_day,
    products.is_provisional,
    products.is_public,
    {% for language in languages() %}
    {% set names, heading = 'crossings.names_' ~ language, 'products.heading.' ~ language %}
    coalesce(
        if(products.kind in ('cube', 'own_children', 'map', 'sample'), '', {{ heading }} || ': ')
        || products.title['{{ language }}'],
        concat_ws(
            ' ',
            {{ heading }},
            case
                when products.kind <> 'sample' and len({{ names }}) > 0
                    then {{ phrase('by', language) }} || ' ' || concat_ws(
                        ' ' || {{ phrase('and', language) }} || ' ',
                        nullif(array_to_string({{ names }}[:-2], ', '), ''),
                        {{ names }}[-1]
                    )
            end,
            '(' || scopes.selection_{{ language }} || ')'
        )
    ) as title_{{ language }},
    list_filter(
        [
            {{ phrase('period', language) }} || ': ' || products.period_label || '.',
            products.note['{{ language }}'],
            {{ phrase('limits', language) }} || ' ' || scopes.limits_{{ language }} || '.'
        ],
        lambda note: note is not null  -- noqa: RF02
    ) || notes.notes_{{ language }} as notes_{{ language }}{{ ',' if not loop.last }}
    {% endfor %}
from products
inner join notes on products.product = notes.product
left join crossings on products.product = crossings.product
left join scopes on products.product = scopes.product
