models:
  - name: episodes
    config: {meta: {grain_tested_by: episodes_follow_one_another}}
    description: >
      One row per population, person and episode: time in one place and state, at one parity. An
      episode may have no length. The test episodes_follow_one_another covers the grain. The
      covariates of the stay and those with a history follow as cov_*.
    columns:
      - name: population
        description: "`residents`, or a population of the study."
      - name: person_id
        description: As in the inputs.
      - name: sex
        description: female, male or unknown.
      - name: birth_date
        description: The person's.
      - name: weight
        description: The census's weight; for residents, the person's.
      - name: start_date
        description: Clipped to the follow-up.
      - name: end_date
        description: The day of the event that closes it, or the window's last day.
      - name: start_reason
        description: born, opening (of the follow-up), entry, move, birth (of a child) or change (of a history).
      - name: end_reason
        description: birth (of a child), move, change, exit, death or censored.
      - name: parity
        description: Live births had before the episode.
      - name: n_live_born
        description: In the delivery that ends it; else 0.
      - name: section
        description: The census section of residence.
      - name: x
        description: The easting of the residence.
      - name: y
        description: Its northing.
      - name: cell_250m
        description: INSPIRE's long code of the 250 m cell.
      - name: cell_1km
        description: The same, for the 1 km cell.
      - name: cohort
        description: The year of birth.
      - name: birthday
        description: The days before the birthday in a leap year, 0 to 365.
      - name: start_tick
        description: The start as an exact time; any year has 267,180 ticks.
      - name: end_tick
        description: The end; (end_tick - start_tick) / 267180 is the person-years.
      - name: last_event_date
        description: The last day whose events are its own. The day of a move is the next episode's.

  - name: events
    description: >
      One row per population and event in its follow-up, with the columns of the episode that it
      falls in. Where a cube counts changes, each also has the next episode's, as to_*.
    data_tests:
      - unique_grain:
          arguments: {columns: [population, person_id, event, moment]}
    columns:
      - name: event
        description: >-
          birth (of a child), born (one's own), death, entry, exit, change (any move or step of a
          history) or the user's.
      - name: moment
        description: Sorts a person's events, those of one day too.
      - name: occasion
        description: With person_id, what the key of its noise is drawn from.
      - name: n_events
        description: Live births in the delivery; 1 for any other event.
      - name: age
        description: Completed years on the day.
      - name: parity
        description: Before the event.
      - name: cause
        description: The entry in the short list of causes; null for other events.
      - name: cause_group
        description: Its group.
      - name: icd_code
        description: The ICD-10 category and first subdivision, with no dot, such as C341.
      - {name: population, description: "`residents`, or a population of the study."}
      - {name: person_id, description: "As in the inputs."}
      - {name: date, description: "The day of the event."}
      - {name: sex, description: "female, male or unknown."}
      - {name: weight, description: "The census's weight; for residents, the person's."}
      - {name: period, description: "The calendar year of the event."}
      - {name: cohort, description: "The year of birth."}
      - {name: section, description: "The census section of residence."}
      - {name: x, description: "The easting of the residence."}
      - {name: y, description: "Its northing."}
      - {name: to_section, description: "The section after a change; null for other events."}
      - {name: to_x, description: "The easting after a change."}
      - {name: to_y, description: "The northing after a change."}

  - name: coverage
    description: One row per measure of coverage and subject, in the schema quality.
    data_tests:
      - unique_grain:
          arguments: {columns: [measure, subject]}
    columns:
      - name: measure
        data_type: varchar
        description: share_linked, share_in_stay or share_placed.
      - name: subject
        data_type: varchar
        description: A census, deaths, events, births.mother, births.father or residents.
      - name: share
        data_type: double
        description: From 0 to 1.
      - name: threshold
        data_type: double
        description: From study.yml, else 0.9.
      - name: is_required
        data_type: boolean
        description: Whether a lower share fails the build, or only warns.
