# The keys of format 1 that model.yaml lacks. This file never changes either.
format: 1
start: 2020-03-01
days: 2
parameters:
  doses: {file: doses.csv, decimal: comma, date_order: dmy, separator: ";"}
compartments: {V: 0}
flows:
  vaccination: {to: V, count: doses}
