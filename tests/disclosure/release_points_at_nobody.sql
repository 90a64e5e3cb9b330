-- What the rules allow, but a confidentiality officer would not.
{{ config(severity='warn', meta={'reads': []}) }}
with samples as (
    select
        sample_name,
        count(distinct unit_id) as n_units,
        count(distinct unit_id) filter (n_lookalikes = 1) as n_identified
    from {{ ref('sample_members') }}
    group by sample_name
)

select
    format(
        'The public sample {} identifies {:,} of its {:,} families ({:.0f}%), for someone who '
        || 'knows their birth dates. To bring that under 5%, give it coarser `dates`, such as '
        || '`year` or `5 years`, or draw `unit: person`. Or set `access: restricted`.',
        sample_name, n_identified, n_units, 100 * n_identified / n_units
    ) as message
from samples
where n_identified > 0.05 * n_units

union all

select
    format(
        'In the released cube {}, {} is nearly unique: {:,} of its values have too few people, '
        || 'and are pooled as _pooled so that the release does not list them. '
        || 'Group them with release.merge, or take it out of `by`.',
        cube, dimension, count(*)
    ) as message
from {{ ref('cube_categories') }}
where category = '_pooled'
group by cube, dimension
