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
