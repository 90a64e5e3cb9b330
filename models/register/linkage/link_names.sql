-- One row per spelling of a name. Each is cleaned once, however many people bear it.
{% set records = ref('link_records') %}

with named as (
    select
        given_name,
        surname_1,
        surname_2
    from {{ records }}
    where needs_linking
    union all
    select
        given_name,
        surname_1,
        surname_2
    from {{ ref('person_rows') }}
),

spellings as (
    select distinct unnest([given_name, surname_1, surname_2]) as spelling
    from named
    where {{ has_records_to_link() }}
),

plain_spellings as (
    select
        spelling,
        trim(regexp_replace(
            translate(
                replace(strip_accents(
                    -- Mª and M. before another name stand for María.
                    regexp_replace(lower(spelling), '(^|\s)m(\.?ª|a?\.\s*(\pL))', '\1maria \3')
                ), 'ß', 'ss'),
                'øłđı''’´`·', 'oldi'
            ),
            '[^\pL\pN]+', ' ', 'g'
        )) as words
    from spellings
),

bare_spellings as (
    select
        spelling,
        -- A name that is all particle, such as Le, is kept.
        coalesce(nullif(trim(regexp_replace(
            ' ' || words || ' ',
            ' ((de|del|la|las|los|el|y|i|da|das|do|dos|di|du|le|van|von|der|den) )+', ' ', 'g'
        )), ''), words) as words
    from plain_spellings
    where words not in (
        '', 'na', 'n a', 'null', 'none', 'unknown', 'nn', 'n n', 'xx', 'xxx',
        'desconocido', 'desconocida', 'no consta', 'sin nombre', 'sin apellido', 'no tiene'
    )
)

select
    spelling,
    words,
    replace(words, ' ', '') as letters
from bare_spellings
