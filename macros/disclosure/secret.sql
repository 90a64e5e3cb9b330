{# 32 hex digits that only the holder of the secret can work out from a text. The secret is a
   variable of the session: it is never part of any SQL that dbt compiles, logs or stores. #}
{% macro secret_digest(key) -%}
    md5(getvariable('secret') || {{ key }})
{%- endmacro %}


{# The first, second, third or fourth whole number below 2^32 in a digest. #}
{% macro key_of(digest, position=1) -%}
    cast('0x' || substr({{ digest }}, {{ 8 * position - 7 }}, 8) as bigint)
{%- endmacro %}


{# A person's key. Times the ticks that they spend in a cell, it adds up to the cell's key_of_time,
   which tells its people from any others. It is no secret, so Spark can work it out: the secret
   is mixed in once for each cell. Its mean is 0, so that the sums stay far inside a bigint. #}
{% macro person_key(person_id) -%}
    ({{ adapter.dispatch('from_hex', 'lexiscube')('substr(md5(' ~ person_id ~ '), 1, 5)') }} - 524288)
{%- endmacro %}


{% macro key_range() -%}
    4294967296
{%- endmacro %}


{# A number in [0, 1), from the secret and a text. #}
{% macro secret_draw(key) -%}
    ({{ lexiscube.key_of(lexiscube.secret_digest(key)) }} / {{ lexiscube.key_range() }})
{%- endmacro %}
