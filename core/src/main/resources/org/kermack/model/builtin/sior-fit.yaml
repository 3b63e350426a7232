# The SIOR model of Scala et al., set up as in their section 3: the running total of cases is fitted
# by least squares over 15 days on each side of Italy's lockdown. They find a growth rate of 0.25
# and alpha = 0.49. With Protezione Civile's national file:
#
#   kermack fit sior-fit national.csv --to 2020-03-24 --method ls
#
# docs/fit.md shows the same in the paper's two stages, with t0 fitted too.
format: 1
name: SIOR fitted around Italy's lockdown (Scala et al. 2020, section 3)
start: 2020-01-25
days: 400

parameters:
  N: 60e6
  growth:               # per day, before the lockdown
    value: 0.25
    range: [0.05, 0.6]
  alpha:                # the share of contacts that the lockdown leaves
    value: 0.49
    range: [0, 1]
  t0: -30               # the day of the first infectious person, counted from 24 February
  seed: exp(-growth * (t0 + 30)) # the infectious on the model's first day that this means
  gamma: 0.1
  h: 1 / 9
  rho: 0.4
  t_lock: 45

compartments:
  S: N - seed
  I: seed
  O: 0
  Discharged: 0
  R: 0

flows:
  infection:
    from: S
    to: I
    rate: (growth + gamma) * if(t < t_lock, 1, alpha) * I / N
    infects: true
  removal:
    from: I
    to:
      O: rho
      R: 1 - rho
    rate: gamma
  discharge:
    from: O
    to: Discharged
    rate: h

observe:
  total:
    column: totale_casi
    mean: O + Discharged
