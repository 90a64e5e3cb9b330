-- One row per finding about a birth record.
-- A record is rejected when it serves no parent and one of them is unknown or impossible.

with parents as (
    select
        links.row_id,
        links.source,
        given.date,
        coalesce(
            links.person_id,
            case links.source when 'births.mother' then given.mother_id else given.father_id end
        ) as person_id,
        linked.sex,
        linked.birth_date,
        linked.n_live_born,
        linked.fault,
        links.person_id is not null as is_found
    from {{ ref('links') }} as links
    inner join {{ ref('input_births') }} as given on links.row_id = given.row_id
    left join {{ ref('birth_parents') }} as linked
        on links.row_id = linked.row_id and links.source = linked.source
    where links.source in ('births.mother', 'births.father')
),

verdicts as (
    select
        parents.*,
        case
            when person_id is null then null
            when not is_found then 'unknown_person'
            when fault is not null then fault
            when n_live_born = 0 then 'no_live_birth'
            when sex = case source when 'births.mother' then 'male' else 'female' end
                then 'other_sex'
            when {{ days_between('birth_date', 'date') }} < 10 * 365.25 then 'very_young_parent'
            when source = 'births.mother' and {{ days_between('birth_date', 'date') }} > 61 * 365.25
                then 'very_old_mother'
        end as rule
    from parents
),

served as (
    select distinct row_id from {{ ref('birth_parents') }}
    where fault is distinct from 'before_birth'
)

select
    'births' as kind,
    verdicts.row_id,
    verdicts.person_id,
    verdicts.rule,
    case
        when verdicts.rule in ('no_live_birth', 'other_sex', 'very_young_parent', 'very_old_mother')
            then 'kept'
        when verdicts.rule = 'unknown_person' and served.row_id is null
            then {{ unknown_person_action() }}
        when served.row_id is null then 'rejected'
        else 'repaired'
    end as action,
    'the ' || substr(verdicts.source, 8) || ' ' || verdicts.person_id || case verdicts.rule
        when 'unknown_person' then ' is not among the persons'
        when 'before_birth' then ' was born after this delivery of ' || verdicts.date
        when 'repeated' then ' has this birth_id and date twice, and it counts once'
        when 'no_live_birth' then ' has no live birth here, so this is no delivery'
        when 'other_sex' then ' is ' || verdicts.sex
        when 'very_young_parent' then ' is under 10 on ' || verdicts.date
        when 'very_old_mother' then ' is over 60 on ' || verdicts.date
    end as detail
from verdicts
left join served on verdicts.row_id = served.row_id
where verdicts.rule is not null

union all

select
    'births' as kind,
    given.row_id,
    null as person_id,
    'no_parent' as rule,
    'rejected' as action,
    'the delivery of ' || given.date || ' names neither parent' as detail
from {{ ref('input_births') }} as given
where not given.is_rejected and given.row_id not in (select parents.row_id from parents)

union all

select
    'births' as kind,
    deliveries.row_id,
    deliveries.person_id,
    case
        when deliveries.n_records between 2 and deliveries.n_live_born - 1 then 'summed_live_born'
        when deliveries.n_live_born > 4 then 'many_live_born'
        else 'close_deliveries'
    end as rule,
    'kept' as action,
    case
        when deliveries.n_records between 2 and deliveries.n_live_born - 1
            then deliveries.n_records || ' rows add up to ' || deliveries.n_live_born
            || ' live births on ' || deliveries.date
            || '. If each row is one child, leave n_live_born out'
        when deliveries.n_live_born > 4
            then deliveries.n_live_born || ' live births on ' || deliveries.date
        else 'under seven months after the delivery of ' || deliveries.previous_date
    end as detail
from {{ ref('deliveries') }} as deliveries
inner join {{ ref('persons') }} as persons on deliveries.person_id = persons.person_id
where
    deliveries.n_live_born > 4
    or deliveries.n_records between 2 and deliveries.n_live_born - 1
    or (
        persons.sex <> 'male'
        and {{ days_between('deliveries.previous_date', 'deliveries.date') }} < 213
    )
