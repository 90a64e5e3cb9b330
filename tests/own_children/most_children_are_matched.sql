-- Sharing out assumes that unmatched children had mothers like the others'. Breschi and De Santis
-- accept that for up to a fifth of them.
{{ config(severity='warn') }}

select
    'own_children.' || list || printf(': over %g%% of children', 100 * max_share_unmatched)
    || ' have no mother in the list at '
    || string_agg(
        printf('age %d (%.0f%%)', child_age, 100 * share_unmatched), ', ' order by child_age
    )
    || '. Check the codes of relationship, or add `extra_pairs`.' as message
from {{ ref('own_children_unmatched') }}
inner join {{ ref('own_children_lists') }} using (list)
where share_unmatched > max_share_unmatched
group by list, max_share_unmatched

union all

select
    'own_children.' || list || ': no child is matched at age '
    || string_agg(child_age, ', ' order by child_age)
    || ', so there is no TFR that many years back.' as message
from {{ ref('own_children_unmatched') }}
where n_children = n_unmatched
group by list
