-- The study could be right, but more likely its figures mislead.
{{ config(severity='warn') }}
{{ widespread_rules([
    (none, 'unknown_section', 0,
        'are in no known section, so their areas are `unknown`. Spell the codes as inputs.sections '
        ~ 'does, or add them there.'),
    (none, 'unknown_building', 0.05,
        'are in no known building, so they have no cell. Spell the ids as inputs.buildings does, '
        ~ 'or add them there.'),
    (['persons'], 'no_stay', 0,
        'are people with no stay, who count in no rate. If they lived there before the movements '
        ~ 'begin, give the list of residents on the first day as `snapshots` under inputs.'),
    (['persons'], 'repeated', 0.1,
        'list a person again. If these are lists of residents at several dates, give them as '
        ~ '`snapshots` under inputs: as `persons`, they do not say who was resident when.'),
    (['movements'], 'unknown_person', 0.01,
        'name someone whom the register lacks, and count for nothing. Compare the ids. Those who '
        ~ 'come and go between two snapshots need a row in a `persons` input.'),
    (['stays', 'snapshots'], 'conflicting_person', 0.1,
        'give their person another sex, birth date or weight. Is person_id the same person in '
        ~ 'every file?'),
    (['snapshots'], 'repeated', 0.1,
        'list a person again on one date. If a file holds several lists, name the column that '
        ~ 'tells them apart, as in columns: {date: YOUR_COLUMN}.'),
    (['movements'], 'removal_while_away', 0.2,
        'remove someone who is not resident. Check the `codes` of kind; or give the list of '
        ~ 'residents on the first day as `snapshots` under inputs.'),
    (none, 'very_old', 0.05,
        'are of people observed beyond age 120. Are deaths or exits missing, or is the century of '
        ~ 'the births misread?'),
    (none, 'unknown_cause', 0.2, 'have a cause that is not in the list. Causes must be ICD-10.'),
]) }}
