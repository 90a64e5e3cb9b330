-- One row per person in a household list, as read: rejected rows too.
-- Of the further columns, it keeps those that study.yml uses.
{{ config(alias='household_lists') }}

with typed_rows as (
    {{ typed_rows(
        'household_lists',
        required={'household_id': 'id'},
        vital={'age': 'age'},
        optional={
            'sex': 'code', 'relationship': 'code', 'line': 'whole', 'marital_status': 'code',
            'mother_line': 'whole', 'weight': 'weight',
        },
    ) }}
),

checked_rows as (
    select
        *,
        case
            {{ weight_conflicts() }}
            when age is null then {{ finding(
                'missing_age', 'kept', '{age} is missing, so this person enters no estimate'
            ) }}
            when relationship_text is null then {{ finding(
                'missing_relationship', 'repaired',
                '{relationship} is missing, and counts as unknown'
            ) }}
            when sex_text is null and age > 15 then {{ finding(
                'missing_sex', 'kept', '{sex} is missing at {age}'
            ) }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    household_id,
    age,
    line,
    marital_status,
    mother_line,
    coalesce(sex, 'unknown') as sex,
    coalesce(relationship, 'unknown') as relationship,
    cast(coalesce(weight, 1) as decimal(18, 9)) as weight
    {% for column in study().list_plans | sum(attribute='covariates', start=[]) | unique %}
    , {{ column }}
    {% endfor %}
from checked_rows
