unit_tests:
  - name: a_stay_that_is_carried_on_lasts_until_the_next_one_starts
    model: stays
    given:
      - input: ref('reviewed_stays')
        format: csv
        rows: |
          person_id,start_date,end_date,end_reason,next_start_date,death_date
          touching,2010-01-01,2010-01-31,censored,2010-02-01,
          left,2010-01-01,2010-01-31,exit,2010-02-01,
          gap,2010-01-01,2010-01-31,censored,2010-02-02,
          overlapped,2010-01-01,2019-12-31,exit,2012-01-01,
          died,2010-01-01,,censored,,2015-06-06
          died_away,2010-01-01,2012-01-01,exit,,2015-06-06
    expect:
      format: csv
      rows: |
        person_id,end_date,end_reason
        touching,2010-02-01,move
        left,2010-01-31,exit
        gap,2010-01-31,censored
        overlapped,2012-01-01,move
        died,2015-06-06,death
        died_away,2012-01-01,exit

  - name: a_move_is_still_a_move_when_its_stay_is_repeated
    model: stays
    given:
      - input: ref('reviewed_stays')
        rows:
          - {person_id: a, start_date: 2010-02-01, is_arrival_by_move: true, fault: repeated}
          - {person_id: a, start_date: 2010-02-01, is_arrival_by_move: false}
    expect:
      rows:
        - {person_id: a, is_arrival_by_move: true}

  - name: a_removal_from_a_place_already_left_is_half_of_a_move
    model: transfer_exits
    given:
      - input: ref('screened_movements')
        format: csv
        rows: |
          row_id,person_id,date,kind,is_arrival,section
          1,late,2005-01-01,entry,true,A
          2,late,2012-01-01,entry,true,B
          3,late,2012-02-01,exit,false,A
          4,same_day,2005-01-01,entry,true,A
          5,same_day,2012-01-01,exit,false,A
          6,same_day,2012-01-01,entry,true,C
          7,leaver,2005-01-01,entry,true,A
          8,leaver,2012-01-01,exit,false,A
          9,listed,2012-01-01,entry,true,B
          10,listed,2012-02-01,exit,false,A
      - input: ref('placed_spells')
        rows: [{person_id: listed, first_date: 2010-01-01, section: A}]
    expect:
      rows: [{row_id: 3}, {row_id: 5}, {row_id: 10}]

  - name: the_next_movement_closes_a_stay_and_an_expiry_does_so_before_its_day
    model: movement_stays
    given:
      - input: ref('sequenced_movements')
        format: csv
        rows: |
          person_id,date,is_arrival,next_kind,next_date
          mover,2005-01-01,true,entry,2012-01-01
          expired,2012-03-01,true,expiry,2012-03-02
          stayer,2005-01-01,true,,
          away,2005-01-01,false,,
    expect:
      rows:
        - {person_id: mover, end_date: 2012-01-01, end_reason: move}
        - {person_id: expired, end_date: 2012-03-01, end_reason: exit}
        - {person_id: stayer, end_date: null, end_reason: null}

  - name: a_coarse_movement_keeps_its_place_among_the_exact_dates
    model: movement_dates
    given:
      - input: ref('input_movements')
        format: csv
        rows: |
          row_id,person_id,date,date_precision,kind,is_rejected
          1,baby,2010-06-15,month,entry,false
          2,visitor,2010-06-20,,entry,false
          3,visitor,2010-06-15,month,exit,false
          4,guest,2010-07-01,year,entry,false
          5,guest,2010-03-10,,exit,false
          6,returner,2005-01-01,,entry,false
          7,returner,2010-06-15,month,exit,false
          8,returner,2010-06-20,,entry,false
          9,dying,2010-06-15,month,move,false
      - input: ref('persons')
        format: csv
        rows: |
          person_id,birth_date
          baby,2010-06-25
          visitor,1970-01-01
          guest,1970-01-01
          returner,1970-01-01
          dying,1970-01-01
      - input: ref('deaths')
        rows: [{person_id: dying, death_date: 2010-06-03}]
    expect:
      rows:
        - {row_id: 1, date: 2010-06-25}
        - {row_id: 3, date: 2010-06-20}
        - {row_id: 4, date: 2010-03-10}
        - {row_id: 7, date: 2010-06-15}
        - {row_id: 9, date: 2010-06-03}
