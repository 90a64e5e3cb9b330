models:
  - name: own_children_lists
    description: One row per list in the study's own_children section, with its settings.
    data_tests:
      - unique_grain:
          arguments: {columns: [list]}
    columns:
      - name: last_year
        description: The calendar year that holds most of the twelve months before the list.
      - name: age_offset
        description: What turns a stated age into completed years; 1 for years begun.

  - name: own_children_lines
    description: >
      One row per usable row of a household list. Where the numbers start again within a column,
      household_id begins with that column's value.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id]}
    columns:
      - name: stated_age
        description: The age as the list gives it.
      - name: age
        description: In completed years; null where the list gives none.
      - name: categories
        description: The person's value in each column of `by`.
      - name: left_out_as_woman
        description: The names under `without` whose conditions for women this person meets.
      - name: left_out_as_child
        description: The same, for the conditions on children.

  - name: own_children_findings
    description: One row per row of a list and rule that it breaks, for quality.issues.
    data_tests:
      - unique_grain:
          arguments: {columns: [row_id, rule]}

  - name: own_children_members
    description: >
      One row per list, household and line: own_children_lines, less the rows that repeat a line.
      The grain is tested on the children, in own_children_mothers.

  - name: own_children_mothers
    description: One row per child young enough to count, with its mother.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, household_id, line]}
    columns:
      - name: list
        data_type: varchar
        description: The list's name in study.yml.
      - name: household_id
        data_type: varchar
        description: The child's household.
      - name: line
        data_type: bigint
        description: The child's line; by default, its place in the household.
      - name: mother_line
        data_type: bigint
        description: The mother's line; null where none was found.

  - name: own_children_entries
    description: >
      One row per woman or child who enters the counts, and for a ready table per cell and age of
      woman. A woman has no child_age, and an unmatched child no mother_age.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, household_id, line, mother_age, child_age]}
          config: {where: household_id is not null}
    columns:
      - name: categories
        description: A matched child's are its mother's.
      - name: own_categories
        description: A child's own.
      - name: n_listed
        description: Unweighted people.

  - name: own_children_strata
    description: One row per list and stratum, the people whom no `by` or `without` tells apart.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, stratum_id]}

  - name: own_children_tallies
    description: >
      One row per list, household, stratum, mother's age and child's age: what the bootstrap draws.
      A ready table is one household.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, household_number, stratum_id, mother_age, child_age]}

  - name: own_children_stratum_counts
    description: One row per list, stratum, mother's age and child's age that holds anyone.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, stratum_id, mother_age, child_age]}

  - name: own_children_breakdowns
    description: One row per list and column of `by`, with how its unmatched children are shared out.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, column_number]}
    columns:
      - name: column_number
        description: The column's place in `by` and in `categories`, from 1.
      - name: share_agreeing
        description: Matched children with their mother's value, as a mean over her categories.
      - name: is_inherited
        description: Whether that share is 0.9 or more, so that unmatched children keep their own.
      - {name: column_name, description: "The column's name."}

  - name: own_children_groups
    description: >
      One row per list and group that gets estimates: each crossing of `by` that has women, with
      every total, once with everyone and once for each name under `without`.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, without, categories]}
    columns:
      - name: n_women_listed
        description: Unweighted women of childbearing age in any of the years.
      - name: n_children_listed
        description: Their matched children, unweighted.
      - name: pool_id
        description: The group whose share of unmatched children this one takes.
      - name: strata
        description: The strata that make the group.
      - name: pooled_strata
        description: The same, with the women left out put back.

  - name: own_children_life_tables
    description: One row per list and age of its life table, up to the oldest women's.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, age]}

  - name: own_children_diagnostics
    description: >
      One row per list: how far its ages and relationships can be trusted. A ready table has only
      the shares of children and Whipple's indices.
    data_tests:
      - unique_grain:
          arguments: {columns: [list]}
    columns:
      - name: list
        data_type: varchar
        description: The list's name in study.yml.
      - name: n_people
        data_type: bigint
        description: Usable rows, unweighted.
      - name: n_households
        data_type: bigint
        description: Households, unweighted.
      - name: n_missing_age
        data_type: bigint
        description: People with no age. They enter no estimate.
      - name: share_missing_age
        data_type: double
        description: Their share of n_people.
      - name: n_adults_missing_sex
        data_type: bigint
        description: People of 15 or over with no sex. They are not women, unless named as mothers.
      - name: share_missing_relationship
        data_type: double
        description: The share of n_people whose relationship is unknown.
      - name: share_several_heads
        data_type: double
        description: The share of households with more than one head.
      - name: share_unmatched
        data_type: double
        description: The weighted share of children with no mother in the list.
      - name: share_outside_ages
        data_type: double
        description: The weighted share whose given mother was under 15 or over 49 at the birth.
      - name: whipple_index
        data_type: double
        description: >
          Whipple's index of heaping, on stated ages from 23 to 62: 100 with no liking for ages
          that end in 0 or 5, and 500 with no others.
      - name: whipple_index_women
        data_type: double
        description: The same, for women.
