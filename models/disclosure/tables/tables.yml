models:
  - name: noise_table
    description: >
      One row per true count and noise, with its probability and the range of cell keys that pick
      it. The last count stands for all greater ones.
    config: {meta: {grain_tested_by: noise_is_unbiased_and_bounded, reads: [released.rules]}}
    columns:
      - {name: true_count, description: "The count before noise."}
      - {name: noise, description: "What is added to it."}
      - {name: probability, description: "Of that noise."}
      - {name: first_key, description: "The lowest cell key that picks it."}
      - {name: last_key, description: "The highest."}

  - name: nested_categories
    description: >
      One row per variable of release.hierarchy, larger variable and category, with the category
      that holds it.
    config: {meta: {grain_tested_by: hierarchies_nest, reads: [released.nestings]}}

  - name: category_codes
    description: One row per released cube, dimension, original value and code that it counts towards.
    data_tests:
      - unique_grain:
          arguments: {columns: [cube, dimension, original, code]}
    columns:
      - name: subtotal_path
        description: >
          The codes of the subtotals above it, the largest first; a subtotal ends its own path.

  - name: protected_lists
    description: >
      One row per released own-children list, group, year and moving average. Confidential: beside
      what is released, it holds the counts that decide what is withheld.
    data_tests:
      - unique_grain:
          arguments: {columns: [list, codes]}
    columns:
      - {name: figures, description: "The measures, in the order of release._measures; null if withheld."}
      - {name: n_fewest_women, description: In any five-year age group of the centre year.}
      - {name: n_children, description: Those of the centre year who are matched to a mother.}
      - {name: n_left_out, description: "The women whom `without` leaves out, or else the children."}
