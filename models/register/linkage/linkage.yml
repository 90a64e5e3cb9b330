models:
  - name: links
    description: >
      One row per census record, death bulletin and named parent of a birth bulletin that was not
      rejected on reading. A record that gives a person_id is never linked by other means.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, row_id]}
    columns:
      - name: source
        data_type: varchar
        description: The census's name, deaths, events, births.mother or births.father.
      - name: record_id
        data_type: varchar
        description: >
          The file's record_id; else its person_id or birth_id; else a digest of what the row says.
          It repeats where the file repeats it.
      - name: row_id
        data_type: bigint
        description: The record's row in inputs.census_records, inputs.deaths, .events or .births.
      - name: person_id
        data_type: varchar
        description: The person found; null if none was.
      - name: stage
        data_type: varchar
        description: id, exact, probabilistic or household; null if no person was found.
      - name: score
        data_type: double
        description: >
          The probability of a probabilistic link. 1 for id and exact links; null for household
          links, which follow a rule.

  - name: linkage_rates
    description: One row per source and stage of linkage, with the records that none linked.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, stage]}
    columns:
      - name: source
        description: As in register.links.
      - name: stage
        description: id, exact, probabilistic, household or unlinked.
      - name: n_records
        description: The records that the stage linked.
      - name: share
        description: Their share of the source's records.
      - name: note
        description: On the probabilistic row, says if the default weights were used.

  - name: linkage_review
    description: >
      One row per record of a random sample, linkage.review_size from each source and stage. Each
      identifier stands twice, as record_* and person_*. Personal data: it is never released.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, row_id]}
    columns:
      - {name: source, description: As in register.links.}
      - {name: stage, description: "exact, probabilistic, household or unlinked."}
      - {name: record_id, description: As in register.links.}
      - {name: person_id, description: As in register.links.}
      - {name: score, description: As in register.links.}
      - {name: record_document_id, description: The record's document.}
      - {name: person_document_id, description: The person's document.}
      - {name: record_given_name, description: The record's given name.}
      - {name: person_given_name, description: The person's given name.}
      - {name: record_surname_1, description: The record's first surname.}
      - {name: person_surname_1, description: The person's first surname.}
      - {name: record_surname_2, description: The record's second surname.}
      - {name: person_surname_2, description: The person's second surname.}
      - {name: record_birth_date, description: The record's birth date.}
      - {name: person_birth_date, description: The person's birth date.}
      - {name: record_sex, description: "The record's sex; for a parent, by default the role's."}
      - {name: person_sex, description: The person's sex.}
      - {name: record_address, description: The record's address.}
      - {name: person_address, description: The person's address.}
      - {name: record_postcode, description: The record's postcode.}
      - {name: person_postcode, description: The person's postcode.}
      - {name: row_id, description: As in register.links.}

  - name: link_records
    description: >
      One row per record of register.links, with its identifiers as written. record_key is negative
      and a person's key is a row_id, so that the two never meet.

  - name: link_names
    description: One row per spelling of a name, without case, accents, signs or particles.
    data_tests:
      - unique_grain:
          arguments: {columns: [spelling]}

  - name: link_identities
    description: >
      One row per record to link and per person, with cleaned identifiers. Empty when every record
      gives a person_id.
    data_tests:
      - unique_grain:
          arguments: {columns: [identity_key]}

  - name: persons_given_by_id
    description: >
      One row per source and person whose id a census record or death bulletin gives. Empty when
      every record gives one.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, person_key]}

  - name: exact_fits
    description: >
      One row per record, person and exact rule that they meet: the full name with the birth date,
      or the document with one more identifier.

  - name: exact_links
    description: One row per record that the exact stage links.
    config: {meta: {grain_tested_by: links}}

  - name: link_candidates
    description: >
      One row per record left by the exact stage and person who shares a search key with it.
      is_taken marks a person already linked in that census or among the deaths.
    data_tests:
      - unique_grain:
          arguments: {columns: [record_key, person_key]}

  - name: name_variants
    description: >
      One row per given name and other name that stands for it, such as a nickname, learnt from the
      pairs that agree in all else. Each such couple of names has a row in each direction.
    data_tests:
      - unique_grain:
          arguments: {columns: [given_name, variant]}
    columns:
      - {name: given_name, description: As cleaned in link_names.}
      - {name: variant, description: The other name.}
      - name: n_persons
        description: The free persons in such a pair, less those who have another record.
      - {name: n_by_chance, description: How many more there would be if names met at random.}

  - name: compared_identities
    description: One row per row of link_identities, with the variants of its given name.
    config: {meta: {grain_tested_by: link_identities}}

  - name: link_weights
    description: >
      One row per source, comparison and level of agreement. A level weighs log2(m / u) bits.
      In the comparison `relative`, m is the share of the unregistered records that are such a
      relative of a person. In `error`, it is the share of sure links with a wholly wrong surname.
    data_tests:
      - unique_grain:
          arguments: {columns: [source, comparison, level]}
    columns:
      - {name: source, description: As in register.links.}
      - {name: comparison, description: The identifier compared.}
      - {name: level, description: How far the two values agree.}
      - {name: m, description: The level's share among true pairs.}
      - name: u
        description: >
          Its share among random pairs. Null where the value's own frequency in the register is
          used.
      - {name: is_trained, description: False where the default weights were used.}
      - {name: n_training_links, description: The sure links that were found to train on.}

  - name: probabilistic_links
    description: One row per record that the weights link, with the weight in bits and the score.
    config: {meta: {grain_tested_by: links}}

  - name: home_arrivals
    description: One row per movement or stay, with the home that it leads to. Null for an exit.

  - name: housemates
    description: >
      One row per record still unlinked and free person who lived with someone linked from the same
      dwelling or birth bulletin.
    data_tests:
      - unique_grain:
          arguments: {columns: [record_key, person_key]}

  - name: household_links
    description: One row per record that loosely fits just one of its housemates.
    config: {meta: {grain_tested_by: links}}
