-- One row per row of link_identities, with the names that may stand for its given name.
{{ config(materialized='view') }}

with variant_lists as (
    select
        given_name,
        list(variant order by variant) as variants
    from {{ ref('name_variants') }}
    group by given_name
)

select
    identities.*,
    variant_lists.variants
from {{ ref('link_identities') }} as identities
left join variant_lists on identities.given_name = variant_lists.given_name
