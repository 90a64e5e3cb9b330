-- Sharing out assumes that unmatched children had mothers like the others'. Breschi and De Santis
-- accept that for up to a fifth of them.
{{ config(severity='warn') }}

select
    'own_children.' || ages.list
    || printf(': over %g%% of children', 100 * lists.max_share_unmatched)
    || ' have no mother in the list at '
    || string_agg(
        printf('age %d (%.0f%%)', ages.child_age, 100 * ages.share_unmatched), ', '
        order by ages.child_age
    )
    || '. Check the codes of relationship, or add `extra_pairs`.' as message
from {{ ref('own_children_unmatched') }} as ages
inner join {{ ref('own_children_lists') }} as lists on ages.list = lists.list
where ages.share_unmatched > lists.max_share_unmatched
group by ages.list, lists.max_share_unmatched

union all

select
    'own_children.' || list || ': no child is matched at age '
    || string_agg(child_age, ', ' order by child_age)
    || ', so there is no TFR that many years back.' as message
from {{ ref('own_children_unmatched') }}
where n_children = n_unmatched
group by list
