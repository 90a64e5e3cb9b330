{# One row per spelling of icd_code in the relation `coded`: its entry in the short list.
   The narrowest range wins, so that each remainder takes what the other causes leave. #}
{% macro causes_of(coded) -%}
with spellings as (
    select distinct icd_code
    from {{ coded }}
    where icd_code is not null
),

-- The category and first subdivision that the text starts with. What follows says nothing more:
-- a title, the other code of a pair, a mark or a filling X.
codes as (
    select
        icd_code,
        nullif(translate(regexp_extract(
            upper(icd_code),
            '^[^A-Z0-9]*([A-Z][., -]*[0-9][0-9](?:[., -]*[0-9])?)[0-9]{0,3}(?:[^0-9]|$)', 1
        ), '., -', ''), '') as code
    from spellings
),

ranges as (
    select
        cause,
        replace(first_code, '.', '') as first_code,
        replace(last_code, '.', '') as last_code,
        100 * (ascii(last_code) - ascii(first_code))
        + cast(substr(last_code, 2) as double) - cast(substr(first_code, 2) as double) as width
    from {{ ref('lexiscube', 'cause_ranges') }}
),

narrowest_ranges as (
    select
        codes.icd_code,
        codes.code,
        coalesce(ranges.cause, 'unknown') as cause
    from codes
    left join ranges
        on
            codes.code >= ranges.first_code
            and substr(codes.code, 1, length(ranges.last_code)) <= ranges.last_code
    qualify row_number() over (partition by codes.icd_code order by ranges.width) = 1
)

select
    narrowest_ranges.icd_code,
    narrowest_ranges.code,
    causes.cause,
    causes.cause_group
from narrowest_ranges
inner join {{ ref('lexiscube', 'causes') }} as causes on narrowest_ranges.cause = causes.cause
{%- endmacro %}
