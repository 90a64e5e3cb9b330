-- One row: what all the released files have in common.
{% set plan = study() %}
with settings as (
    select from_json(
        json_extract(getvariable('study'), '$.released'),
        '{{ tojson({
            "title": {"es": "text", "en": "text"}, "source": {"es": "text", "en": "text"},
            "note": {"es": "text", "en": "text"}, "languages": "text[]",
        }) }}'
    ) as given
)

select
    {% for language in languages() %}
    settings.given.title.{{ language }} as title_{{ language }},
    coalesce(settings.given.source.{{ language }}, {{ phrase('source', language) }})
        as source_{{ language }},
    if(settings.given.note is null, [], [settings.given.note.{{ language }}])
        as notes_{{ language }},
    {% endfor %}
    {{ sql_text(plan.crs) }} as crs,
    cast({{ sql_text(plan.window and plan.window.start) }} as date) as window_start,
    cast({{ sql_text(plan.window and plan.window.end) }} as date) as window_end,
    settings.given.languages,
    {{ sql_text(plan.released.rules.noise) }} as noise,
    cast(getvariable('secret_fingerprint') as text) as secret_fingerprint,
    cast({{ sql_text(plan.released.edition) }} as text) as edition,
    cast({{ plan.released.provisional_from or 'null' }} as int) as provisional_from,
    cast(json_extract(getvariable('study'), '$.released.formats') as text[]) as formats,
    json_extract_string(getvariable('study'), '$.released.definitions') as cube_definitions
from settings
