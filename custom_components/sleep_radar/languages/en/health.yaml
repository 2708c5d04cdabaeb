reasons:
  test_coughs: '{value} coughs in the breathing tests of the last 7 days.'
  night_coughs: About {value} coughs a night lately; {reference} is usual.
  test_rate_high: Breathing tests average {value} breaths a minute, above the limit of {reference}.
  test_rate_low: Breathing tests average {value} breaths a minute, below the limit of {reference}.
  test_rate: Breathing in tests has risen from {reference} to {value} a minute.
  test_amplitude: Breaths in tests are {percent} % shallower than usual.
  night_rate: Breathing in sleep has risen from {reference} to {value} a minute.
  night_depth: Breaths in sleep are {percent} % shallower than usual.
  activity: Waking activity is {percent} % lower than usual.
  broken_sleep: Sleep is broken by more or longer awakenings than usual.
one_cough: One cough in the breathing tests of the last 7 days.
levels:
  unknown: unknown, for lack of data
  low: low
  medium: medium
  high: high
changed: The respiratory status of {name} is now {level}.
weekly: This week the respiratory status of {name} is {level}.
disclaimer: This is wellness information, not a diagnosis.
reminder: '{name}, today''s breathing test is still to do.'
decimal_mark: .
