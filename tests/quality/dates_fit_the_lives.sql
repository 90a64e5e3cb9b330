-- Where most rows are impossible, a column is misread.
{% set mend = 'In study.yml, check its `columns` and `date_format`, and those of the people.' %}
{{ widespread_rules([
    (['births'], 'very_young_parent', 0.5, 'have a parent under 10. ' ~ mend),
    (['births'], 'very_old_mother', 0.5, 'have a mother over 60. ' ~ mend),
    (['stays', 'movements', 'snapshots'], 'after_death', 0.5, 'come after the death. ' ~ mend),
], min_rows=5) }}
