unit_tests:
  - name: a_spell_ends_at_a_change_or_an_absence
    model: snapshot_spells
    given:
      - input: ref('listings')
        format: csv
        rows: |
          row_id,person_id,date,section
          1,back,2010-01-01,A
          2,back,2011-01-01,B
          3,back,2012-01-01,A
          4,away,2010-01-01,A
          5,away,2012-01-01,A
          6,still,2010-01-01,A
          7,still,2011-01-01,A
      - input: ref('snapshot_dates')
        rows: &lists
          - {date: 2010-01-01, number: 1}
          - {date: 2011-01-01, number: 2}
          - {date: 2012-01-01, number: 3}
      - input: ref('persons')
        rows:
          - {person_id: back, birth_date: 1970-01-01}
          - {person_id: away, birth_date: 1970-01-01}
          - {person_id: still, birth_date: 1970-01-01}
    expect:
      format: csv
      rows: |
        row_id,first_date,last_date
        1,2010-01-01,2010-01-01
        2,2011-01-01,2011-01-01
        3,2012-01-01,2012-01-01
        4,2010-01-01,2010-01-01
        5,2012-01-01,2012-01-01
        6,2010-01-01,2011-01-01

  - name: between_two_snapshots_people_come_and_go_on_the_middle_day
    model: snapshot_movements
    given:
      - input: ref('snapshot_intervals')
        format: csv
        rows: |
          person_id,earlier_date,later_date,earlier_row_id,later_row_id,is_expected,is_elsewhere,is_settled_that_day
          mover,2010-01-01,2011-01-01,1,2,true,true,false
          entrant,2010-01-01,2011-01-01,,3,false,true,false
          baby,2010-01-01,2011-01-01,,4,false,true,false
          leaver,2010-01-01,2011-01-01,5,,true,true,false
          dead,2010-01-01,2011-01-01,6,,true,true,false
      - input: ref('persons')
        format: csv
        rows: |
          person_id,birth_date
          mover,1970-01-01
          entrant,2009-12-31
          baby,2010-01-01
          leaver,1970-01-01
          dead,1970-01-01
      - input: ref('deaths')
        rows:
          - {person_id: dead, death_date: 2010-12-31}
          - {person_id: leaver, death_date: 2011-01-01}
      - input: ref('snapshot_dates')
        rows: *lists
      - input: ref('placed_spells')
        rows: []
      - input: ref('unlisted_infants')
        rows: []
    expect:
      rows:
        - {person_id: mover, kind: move, date: 2010-07-02}
        - {person_id: entrant, kind: entry, date: 2010-07-02}
        - {person_id: baby, kind: entry, date: 2010-01-01}
        - {person_id: leaver, kind: exit, date: 2010-07-02}
