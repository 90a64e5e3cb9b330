{# Each row of a balance closes. Weights have nine decimals, and the table holds them as doubles. #}
{% test closes(model) %}
select '{{ model.identifier }} does not close in ' || period || '.' as message
from {{ model }}
where
    abs(
        n_start + n_born - n_died + n_entered - n_left - n_lost + n_moved_in - n_moved_out - n_end
    ) > 1e-14 * (n_start + n_born + n_entered + n_moved_in)
group by period
{% endtest %}
