models:
  - name: own_events
    config: {meta: {grain_tested_by: rows_read_are_used_or_rejected}}
    description: >
      One row per row of the events input whose person is found, whenever it took place. Its details
      follow as cov_*.
    columns:
      - name: event
        description: The user's name for it, in lower case.
      - name: turn
        description: From 0, among the person's events of that kind on that day.
      - name: fault
        description: before_birth, repeated or after_death, for a row that does not count.

  - name: history_spells
    config: {meta: {grain_tested_by: episodes_follow_one_another}}
    description: >
      One row per person and time over which the covariates that have a history hold, as cov_*.
      A person's rows cover all time.
