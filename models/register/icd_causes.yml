version: 2

models:
  - name: icd_causes
    description: One row per spelling of a cause of death in the study, with its entry in the short list.
    data_tests:
      - unique_grain:
          arguments: {columns: [icd_code]}
    columns:
      - name: icd_code
        description: The ICD-10 code as the file has it.
      - name: code
        description: The category and first subdivision that it starts with, with no dot; else null.
      - name: cause
        description: Its entry in `reference.causes`; `unknown` for a code outside the list.
      - name: cause_group
        description: That entry's broad group.

unit_tests:
  - name: a_cause_is_the_code_that_it_starts_with_and_the_narrowest_range_wins
    model: icd_causes
    given:
      - input: ref('deaths')
        rows: [{icd_code: c34.1 Upper lobe}, {icd_code: C61X}, {icd_code: cancer}]
      - input: ref('cause_ranges')
        rows:
          - {cause: other_cancer, first_code: C00, last_code: C97}
          - {cause: lung_cancer, first_code: C33, last_code: C34}
      - input: ref('causes')
        rows: [{cause: other_cancer}, {cause: lung_cancer}, {cause: unknown}]
    expect:
      rows:
        - {code: C341, cause: lung_cancer}
        - {code: C61, cause: other_cancer}
        - {code: null, cause: unknown}
