unit_tests:
  - name: the_registers_date_of_death_prevails_and_the_bulletins_cause
    model: deaths
    given:
      - input: ref('death_records')
        format: csv
        rows: |
          person_id,death_date,cause,is_bulletin,is_before_birth
          both,2015-06-08,R99,false,false
          both,2015-06-06,I21,true,false
          bulletin,2015-06-06,C34,true,false
          unborn,1900-01-01,C34,true,true
      - input: ref('person_rows')
        rows: []
    expect:
      rows:
        - {person_id: both, death_date: 2015-06-08, icd_code: I21}
        - {person_id: bulletin, death_date: 2015-06-06, icd_code: C34}

  - name: a_coarse_birth_is_no_later_than_a_finer_date_in_its_month_or_year
    model: birth_dates
    given:
      - input: ref('person_rows')
        format: csv
        rows: |
          person_id,birth_date,birth_date_precision
          month,2010-06-15,month
          year,2010-07-01,year
          impossible,2010-06-15,month
          exact,2010-06-15,
      - input: ref('input_stays')
        rows: []
      - input: ref('life_dates')
        format: csv
        rows: |
          person_id,date,date_precision
          month,2010-06-03,
          year,2010-03-15,month
          impossible,2010-05-31,
          exact,2010-06-03,
    expect:
      rows:
        - {person_id: month, birth_date: 2010-06-03}
        - {person_id: year, birth_date: 2010-03-15}
