{# A cube's cells are exact sums. Time and events add up over every dimension: where a detail such
   as the cause splits the events, the time is in rows of its own, whose detail is null. #}

{# What each count takes from one row of register.events, and which of its two keys.
   So where a cell has no twins, its births and its deliveries get the same noise. With `is_split`,
   details part a delivery among its children's records: the delivery goes with the first, and the
   parts' keys add up to those of the whole. #}
{% macro count_terms(is_split=false) %}
    {% set first = lexiscube.key_of('digest') %}
    {% set is_multiple = 'n_in_delivery > 1' if is_split else 'n_events > 1' %}
    {% set further = 'if(' ~ is_multiple ~ ', ' ~ lexiscube.key_of('digest', 2) ~ ', 0)' %}
    {% set once = 'if(part = 1, %s, 0)' if is_split else '%s' %}
    {% set last = 'if(part = n_parts, %s, 0)' if is_split else '%s' %}
    {{ return({
        'events': {'count': 'n_events', 'key': (once % first) ~ ' + ' ~ (last % further)},
        'deliveries': {'count': once % 'sign(n_events)', 'key': once % first},
        'multiple_deliveries': {
            'count': once % ('cast(' ~ is_multiple ~ ' as int)'), 'key': once % further,
        },
    }) }}
{% endmacro %}


{# The measures of a cell, over rows of time (unweighted_ticks, weighted_ticks, key_of_time) and
   of events (n_events, weight, and for noise keys their digest). #}
{% macro cell_sums(counts, is_split=false, is_weighted=false, is_keyed=false, has_person_keys=false) -%}
    {%- set terms = lexiscube.count_terms(is_split) -%}
    {%- set type = lexiscube.exact_type() if is_weighted else 'bigint' -%}
    {{ lexiscube.total('unweighted_ticks') }} as unweighted_ticks,
    {{ lexiscube.total('weighted_ticks' if is_weighted else 'unweighted_ticks', type) }} as weighted_ticks,
    {%- if has_person_keys %}
    {{ lexiscube.total('key_of_time') }} as key_of_time,
    {%- endif %}
    {%- for count in counts %}
    {{ lexiscube.total(terms[count].count) }} as unweighted_{{ count }},
    {{ lexiscube.total(('weight * ' if is_weighted else '') ~ terms[count].count, type) }}
        as weighted_{{ count }},
    {%- if is_keyed %}
    {{ lexiscube.total(terms[count].key) }} as key_of_{{ count }},
    {%- endif %}
    {%- endfor %}
    {%- if is_weighted %}
    {{ lexiscube.total('cast(pow(weight * n_events, 2) as decimal(38, 16))', 'decimal(38, 16)') }}
    {%- else %}
    {{ lexiscube.total('n_events * n_events') }}
    {%- endif %} as event_variance
{%- endmacro %}


{% macro total(value, type='bigint') -%}
    cast(coalesce(sum({{ value }}), 0) as {{ type }})
{%- endmacro %}


{# A sum that needs a value which a published table withholds is unknown. #}
{% macro whole_sum(value) -%}
    if(count({{ value }}) = count(*), sum({{ value }}), null)
{%- endmacro %}


{# Weights have nine decimals, so sums of this type are exact in any order. #}
{% macro exact_type() -%}
    decimal(28, 9)
{%- endmacro %}


{# A cube's cells as rates need them: time in years, and each category of the details with the
   whole exposure. `categories` names a relation that lists those, in the columns `details`.
   With `is_summed`, the cube has dimensions beyond `by`. #}
{% macro cube_rows(cells, by, counts=['events'], details=[], categories=none, is_summed=false) -%}
    {%- set sum = lexiscube.whole_sum('@') if details or is_summed else '@' -%}
    select
        {%- for column in by %}
        {{ column }},
        {%- endfor %}
        cast({{ sum.replace('@', 'weighted_ticks') }} as double) / {{ lexiscube.year_ticks() }} as person_years,
        cast({{ sum.replace('@', 'unweighted_ticks') }} as double) / {{ lexiscube.year_ticks() }} as unweighted_person_years,
        {%- for count in counts %}
        cast({{ sum.replace('@', 'weighted_' ~ count) }} as double) as n_{{ count }},
        cast({{ sum.replace('@', 'unweighted_' ~ count) }} as bigint) as unweighted_{{ count }},
        {%- endfor %}
        cast({{ sum.replace('@', 'event_variance') }} as double) as event_variance
    {%- if details %}
    from (
        select * from {{ cells }} where {{ details[0] }} is not null
        union all by name
        select cells.* exclude ({{ details | join(', ') }}), categories.*
        from {{ cells }} as cells
        cross join {{ categories }} as categories
        where cells.{{ details[0] }} is null
    )
    {%- else %}
    from {{ cells }}
    {%- endif %}
    where is_kept
    {%- if details or is_summed %}
    group by all
    having count(*) > 0
    {%- endif %}
{%- endmacro %}
