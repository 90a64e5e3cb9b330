-- One row per finding: what was rejected, repaired, or kept though unlikely.
with unreadable as (
    select input, file, file_line, person_id, unnest(findings) as finding
    from {{ ref('input_rows') }}
    where findings is not null
)

select
    input,
    file,
    file_line as line,
    person_id,
    struct_extract(finding, 'rule') as rule,
    struct_extract(finding, 'action') as action,
    struct_extract(finding, 'detail') as detail
from unreadable

{% if finding_subjects() %}
union all

select
    given.input,
    given.file,
    given.file_line as line,
    findings.person_id,
    findings.rule,
    findings.action,
    findings.detail
from (
    {% for subject in finding_subjects() %}
    select kind, row_id, person_id, rule, action, detail from {{ ref(subject ~ '_findings') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
) as findings
inner join {{ ref('input_rows') }} as given
    on findings.kind = given.kind and findings.row_id = given.row_id
{% endif %}

{% if study().parts.register %}
union all

-- One day in 365 is expected. Registers often enter 1 January for a birthday that nobody knows.
select
    '{{ people_input() }}' as input,
    null as file,
    null as line,
    null as person_id,
    'heaped_birthdays' as rule,
    'kept' as action,
    countif(dayofyear(birth_date) = 1) || ' of ' || count(*) || ' people were born on 1 January'
        as detail
from {{ ref('persons') }}
having countif(dayofyear(birth_date) = 1) > greatest(10, count(*) / 100)
{% endif %}
