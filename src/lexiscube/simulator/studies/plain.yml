# Simulated lives in one clean file. truth/mortality.parquet holds their true rates.
name: Simulated lives
window: {start: 2002-01-01, end: 2021-12-31}

inputs:
  stays: stays.csv                  # with sex and birth_date, so it needs no file of persons

cubes:                              # every pair of covariates, by single age and year
  education_tenure: {event: death, by: [sex, education, tenure, age, period]}
  education_occupation: {event: death, by: [sex, education, occupation, age, period]}
  education_district: {event: death, by: [sex, education, district, age, period]}
  education_income_decile: {event: death, by: [sex, education, income_decile, age, period]}
  tenure_occupation: {event: death, by: [sex, tenure, occupation, age, period]}
  tenure_district: {event: death, by: [sex, tenure, district, age, period]}
  tenure_income_decile: {event: death, by: [sex, tenure, income_decile, age, period]}
  occupation_district: {event: death, by: [sex, occupation, district, age, period]}
  occupation_income_decile: {event: death, by: [sex, occupation, income_decile, age, period]}
  district_income_decile: {event: death, by: [sex, district, income_decile, age, period]}
