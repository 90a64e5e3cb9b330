-- One row per source and stage.
{{ config(schema='quality', alias='linkage') }}

with counts as (
    select
        source,
        coalesce(stage, 'unlinked') as stage,
        count(*) as n_records
    from {{ ref('links') }}
    group by all
),

stages as (
    select
        unnest(['id', 'exact', 'probabilistic', 'household', 'unlinked']) as stage,
        unnest([1, 2, 3, 4, 5]) as position
),

sources as (
    select
        source,
        sum(n_records) as n_records
    from counts
    group by source
),

untrained_sources as (
    select distinct
        source,
        n_training_links
    from {{ ref('link_weights') }}
    where not is_trained
)

select
    sources.source,
    stages.stage,
    coalesce(counts.n_records, 0) as n_records,
    coalesce(counts.n_records, 0) / sources.n_records as share,
    case
        when stages.stage = 'probabilistic' then
            'Linked with the default weights: too few records to train on ('
            || untrained_sources.n_training_links
            || ' sure links, and linkage.min_training_links is '
            || '{{ linkage_setting("min_training_links") }}).'
    end as note
from sources
cross join stages
left join counts on sources.source = counts.source and stages.stage = counts.stage
left join untrained_sources on sources.source = untrained_sources.source
order by sources.source, stages.position
