{# What a column means where its model does not say: one word has one meaning in every table. #}
{% macro glossary() %}
    {{ return({
        'address': 'The street address, for linkage.',
        'age': "In completed years; in a table of counts, the group's lower bound.",
        'amount': "The cell's value in a published table.",
        'area_id': "The area's code.",
        'birth_date': "The person's.",
        'birth_id': 'Rows that share it are repeats of one birth.',
        'block': "The building's block.",
        'building_id': "The building's code.",
        'categories': "The group's values, in the order of `by`.",
        'cause': 'Of death, as the file spells it.',
        'census': "The census's name in study.yml.",
        'census_date': "The census's date.",
        'child_age': "The child's age.",
        'children_ever_born': 'As declared in the census.',
        'cohort': 'The year of birth.',
        'crs': 'The coordinate system.',
        'date': 'The day that the row speaks of.',
        'death_date': "The person's.",
        'document_id': 'The number of an identity document, for linkage.',
        'dwelling_id': "The dwelling's code.",
        'end_date': 'The day on which it ends; null while it is open.',
        'end_reason': 'Why it ends: move, exit, death or censored.',
        'event': "The event's name, in lower case.",
        'expected': 'The events expected at the reference rates.',
        'exposure': 'The person-years or people at risk.',
        'given_name': 'For linkage.',
        'household_id': "The household's code.",
        'id': 'As person_id.',
        'is_left_out': 'Whether the row is a total or another measure, and so is not counted.',
        'kind': 'Which kind of row it is.',
        'line': "The person's line in the household.",
        'list': "The list's name under own_children in study.yml.",
        'lx_children': 'The years lived at this age by children, for one birth.',
        'lx_women': 'The same, for women.',
        'map': "The map's name in study.yml.",
        'marital_status': 'single, married, widowed or separated.',
        'mother_line': "The line of the person's mother in the household.",
        'n_children': 'Children.',
        'n_events': 'Events.',
        'n_live_born': 'Live births in the delivery.',
        'n_women': 'Women.',
        'name': "The area's name.",
        'neighbour_ids': 'The codes of the areas beside it.',
        'neighbour_id': 'The code of an area beside it.',
        'number': "The building's number in its street.",
        'observed': 'The events counted.',
        'only_shift': 'Where a territory changed, the year that the count serves: -1 the one before, 0 its own.',
        'outline': 'As well-known binary.',
        'variable': "The dimension's column in the working tables.",
        'parity': "Live births had before; in a table of counts, the group's lower bound.",
        'period': "The period's first calendar year.",
        'person_id': 'As in the inputs.',
        'person_years': 'The time lived, weighted.',
        'population': '`residents`, or a population of the study.',
        'postcode': 'For linkage.',
        'previous_children': 'Live births before this delivery, as declared on the bulletin.',
        'rate_per_1000': 'Events per 1,000 person-years.',
        'record_id': "The record's own id.",
        'record_key': 'A digest of the row, where a row is one event; else null.',
        'relationship': "To the household's head.",
        'row_id': 'The row that it comes from, in its table of the schema inputs.',
        'section': 'The census section.',
        'settlement': "The building's settlement.",
        'sex': 'female, male or unknown.',
        'start_date': 'The day on which it starts.',
        'street': "The building's street.",
        'surname_1': 'For linkage.',
        'surname_2': 'For linkage.',
        'unweighted_person_years': 'The time lived by the people observed.',
        'weight': 'The people whom this one stands for.',
        'x': "The easting, in the study's crs.",
        'y': "The northing, in the study's crs.",
    }) }}
{% endmacro %}


{# A column's entry in the glossary, or that of the column which its name builds on. #}
{% macro meaning_of(name, entries) -%}
    {%- set prefix, _, rest = name.partition('_') -%}
    {%- set owners = {'mother': "The mother's.", 'father': "The father's.", 'to': 'After the change.'} -%}
    {%- if name in entries -%}
        {{ entries[name] }}
    {%- elif prefix == 'cov' -%}
        A further column of the input, as text.
    {%- elif name.endswith('_precision') -%}
        month or year where the date is known only that far; else null.
    {%- elif name in ['age_end', 'period_end', 'cohort_end', 'parity_end'] -%}
        The first {{ prefix }} after the group; 9999 if it is open.
    {%- elif prefix in owners and meaning_of(rest, entries) -%}
        {{ owners[prefix] }} {{ meaning_of(rest, entries) }}
    {%- endif -%}
{%- endmacro %}
