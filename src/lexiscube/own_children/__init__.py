"""The own-children method: fertility over the years before a list of households.

Breschi and De Santis, "Hacia una nueva utilización de las matrículas de feligreses".
"""
