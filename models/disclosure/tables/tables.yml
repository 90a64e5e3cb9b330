models:
  - name: noise_table
    description: >
      One row per true count and noise, with its probability and the range of cell keys that pick
      it. The last count stands for all greater ones.
    config: {meta: {grain_tested_by: noise_is_unbiased_and_bounded}}

  - name: keyed_events
    description: >
      One row per event of each population and kind that a released cube counts, with its keys and a
      column for each text dimension of those cubes.
    config: {meta: {grain_tested_by: totals_conserve_cubes}}
    columns:
      - {name: first_key, description: From the secret and the event's identity.}
      - {name: further_key, description: For the further children of a multiple delivery; else 0.}

  - name: nested_categories
    description: >
      One row per variable of release.hierarchy, larger variable and category, with the category
      that holds it.
    config: {meta: {grain_tested_by: hierarchies_nest}}

  - name: cube_categories
    description: >
      One row per released cube, dimension and original value, with its category after merging.
    config: {meta: {grain_tested_by: category_codes}}

  - name: category_codes
    description: >
      One row per released cube, dimension, original value and code that it counts towards. A null
      value stands for the time that all causes share.
    data_tests:
      - unique_grain:
          arguments: {columns: [cube, dimension, original, code]}
    columns:
      - name: subtotal_path
        description: >
          The codes of the subtotals above it, the largest first; a subtotal ends its own path.

  - name: protected_cells
    description: >
      One row per released cube and cell, totals included. Confidential: beside what is released, it
      holds the unweighted counts before (true_*) and after (noisy_*) noise.
    config: {meta: {grain_tested_by: cells_are_protected}}
    columns:
      - {name: code_1, description: "The code of the first dimension of `by`, and so on."}
      - {name: mean_weight, description: Of the time lived in the cell.}
      - {name: longest_ticks, description: The longest that one person can spend in the cell.}

  - name: protected_indicators
    description: >
      One row per released cube, kind of indicator and cell, worked out from released values.
    data_tests:
      - unique_grain:
          arguments: {columns: [cube, kind, codes]}
    columns:
      - name: figures
        description: >
          The measures, in the order of release._measures; null if withheld.

  - name: protected_lists
    description: >
      One row per released own-children list, group, year and moving average. Confidential: beside
      what is released, it holds the counts that decide what is withheld.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, codes]}
    columns:
      - {name: figures, description: As in protected_indicators.}
      - {name: n_fewest_women, description: In any five-year age group of the centre year.}
      - {name: n_children, description: Those of the centre year who are matched to a mother.}
      - {name: n_left_out, description: "The women whom `without` leaves out, or else the children."}
