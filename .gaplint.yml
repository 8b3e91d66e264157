# Assignments are not padded into columns here: one longer name would change all its neighbours.
disable:
  - align-assignments
