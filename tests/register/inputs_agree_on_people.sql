-- Where most of what one input says of people contradicts another, one of them is misread.
{% set people = people_input() %}
{% set reversed = {'female': [], 'male': []} %}
{% for source in study().sources if source.kind == people %}
{% for file in source.files if 'sex' in file.columns %}
{% for theirs, ours in file.columns.sex.codes.items() if ours in reversed %}
{% do reversed['male' if ours == 'female' else 'female'].append(theirs) %}
{% endfor %}
{% endfor %}
{% endfor %}
{% set codes = 'codes: {sex: ' ~ tojson({
    'female': reversed.female | unique | sort, 'male': reversed.male | unique | sort
}) ~ '}' %}
{% set persons = ref('persons') %}

with named_records as (
    select input, person_id, sex, birth_date from {{ ref('input_deaths') }}
    union all
    select input, person_id, sex, birth_date from {{ ref('input_census_records') }}
),

records as (
    select
        named_records.input,
        nullif(named_records.sex, 'unknown') <> nullif(persons.sex, 'unknown') as has_other_sex,
        abs(named_records.birth_date - persons.birth_date) > 366 as has_other_birth
    from named_records
    inner join {{ persons }} as persons on named_records.person_id = persons.person_id
),

sexes as (
    select
        case source
            when 'births.mother' then 'mothers are men'
            else 'fathers are women'
        end as contradiction,
        sex = case source when 'births.mother' then 'male' else 'female' end as is_contradicted
    from {{ ref('birth_parents') }}
    where sex <> 'unknown'

    union all

    select
        'deaths from a cause that only one sex can have are of the other' as contradiction,
        (persons.sex = 'female') = (left(causes.code, 3) between 'C60' and 'C63') as is_contradicted
    from {{ ref('deaths') }} as deaths
    inner join {{ ref('icd_causes') }} as causes on deaths.icd_code = causes.icd_code
    inner join {{ persons }} as persons on deaths.person_id = persons.person_id
    where persons.sex <> 'unknown' and regexp_matches(causes.code, '^(C5[1-8]|C6[0-3]|O)')

    union all

    select 'rows of ' || input || ' give the other sex' as contradiction, has_other_sex
    from records
),

counts as (
    select
        countif(is_contradicted) as n_contradicted,
        count(is_contradicted) as n_compared,
        contradiction || '. If the codes of sex are read the wrong way round, add under '
        || 'inputs.{{ people }} in study.yml:' || chr(10) || '    ' || {{ sql_text(codes) }}
        || chr(10) || 'Else check the `columns` and `codes` of the other input.' as advice
    from sexes
    group by contradiction

    union all

    select
        countif(has_other_birth) as n_contradicted,
        count(has_other_birth) as n_compared,
        'rows of ' || input || ' have a birth date over a year from that of their person_id. Check '
        || 'its `columns` and `date_format`. If its ids are its own, give them as record_id.'
            as advice
    from records
    group by input

    union all

    select
        count(*) as n_contradicted,
        (select sum(snapshots.n_listed) from {{ ref('snapshot_dates') }} as snapshots)
        - (select count(*) from {{ ref('snapshot_persons') }}) as n_compared,
        'rows of people who are in a later snapshot too have another sex or birth date there. '
        || 'person_id must be the same person in every list: check the `columns` and `codes` of '
        || 'inputs.snapshots.' as advice
    from {{ ref('snapshot_findings') }}
    where rule = 'conflicting_person' and {{ people == 'snapshots' }}
)

select printf('%,d of %,d ', n_contradicted::bigint, n_compared::bigint) || advice as message
from counts
where n_contradicted >= 5 and n_contradicted > n_compared / 2
