unit_tests:
  - name: rows_of_one_parent_and_day_are_one_delivery_and_raise_parity
    model: deliveries
    given:
      - input: ref('birth_parents')
        format: csv
        rows: |
          person_id,date,n_live_born,fault
          a,2012-02-02,1,
          a,2012-02-02,1,
          a,2012-02-02,1,repeated
          a,2013-05-05,0,
          a,2015-01-01,1,
    expect:
      rows:
        - {date: 2012-02-02, n_live_born: 2, n_known_before: 0}
        - {date: 2015-01-01, n_live_born: 1, n_known_before: 2}

  - name: the_evidence_that_implies_most_unrecorded_children_wins
    model: starting_parities
    given:
      - input: ref('deliveries')
        format: csv
        rows: |
          person_id,date,n_live_born,n_known_before,previous_children,is_last
          declared,2011-01-01,1,0,,false
          declared,2013-01-01,1,1,3,true
          counted,2012-01-01,1,0,1,true
      - input: ref('census_members')
        rows: [{person_id: counted, census_date: 2015-01-01, children_ever_born: 4}]
      - input: ref('coresident_children')
        rows: []
      - input: ref('censuses')
        rows: []
      - input: ref('stays')
        rows:
          - {person_id: declared, start_date: 2010-01-01}
          - {person_id: counted, start_date: 2010-01-01}
    expect:
      rows:
        - {person_id: declared, n_unrecorded: 2, evidence: previous_children}
        - {person_id: counted, n_unrecorded: 3, evidence: children_ever_born}
