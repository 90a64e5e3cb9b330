version: 2

seeds:
  - name: kinship_pairs
    description: >
      One row per pair of relationships to the head of the household that can be parent and child.
      From table 1 of Breschi and De Santis, "Hacia una nueva utilización de las matrículas de
      feligreses".
    config:
      column_types: {parent_relationship: string, child_relationship: string}
    columns:
      - name: parent_relationship
        description: The parent's relationship to the head.
      - name: child_relationship
        description: The child's relationship to the head.
