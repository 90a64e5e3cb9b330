{# One row per record and person of `hashes` who share any of the keys, with how many.
   A key that more than linkage.max_block_size persons hold is not used. #}
{% macro pairs_sharing_keys(hashes, keys) -%}
    with record_keys as not materialized (
        select identity_key as record_key, unnest([{{ keys | join(', ') }}]) as search_key
        from {{ hashes }}
        where not is_person
    ),

    person_keys as not materialized (
        select identity_key as person_key, unnest([{{ keys | join(', ') }}]) as search_key
        from {{ hashes }}
        where is_person
    ),

    wanted_person_keys as materialized (
        select person_keys.person_key, person_keys.search_key
        from person_keys
        semi join record_keys on person_keys.search_key = record_keys.search_key
    ),

    common_keys as (
        select search_key
        from wanted_person_keys
        group by search_key
        having count(*) > {{ linkage_setting('max_block_size') }}
    ),

    -- Materialized, so that no plan pairs the common keys first and drops them afterwards.
    rare_person_keys as materialized (
        select wanted_person_keys.person_key, wanted_person_keys.search_key
        from wanted_person_keys
        anti join common_keys on wanted_person_keys.search_key = common_keys.search_key
    )

    select record_keys.record_key, rare_person_keys.person_key, count(*) as n_keys
    from record_keys
    inner join rare_person_keys on record_keys.search_key = rare_person_keys.search_key
    group by record_keys.record_key, rare_person_keys.person_key
{%- endmacro %}
