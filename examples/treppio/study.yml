# Fertility in Treppio, Tuscany, over the twelve years before its parish list of 1841.
# The figures are those of Breschi and De Santis: see README.md.
name: Treppio, 1841

own_children:
  treppio:
    table: table_7.csv                  # children by their age and their mother's, and women
    date: 1841
    mortality: {e0: 38.5, q0: 195}      # women's life expectancy; infant deaths per thousand
