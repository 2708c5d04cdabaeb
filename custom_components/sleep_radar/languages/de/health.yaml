reasons:
  test_coughs: '{value}-mal Husten in den Atemtests der letzten 7 Tage.'
  night_coughs: Zuletzt etwa {value}-mal Husten pro Nacht; üblich ist {reference}-mal.
  test_rate_high: Die Atemtests ergeben im Mittel {value} Atemzüge pro Minute, über der Grenze von {reference}.
  test_rate_low: Die Atemtests ergeben im Mittel {value} Atemzüge pro Minute, unter der Grenze von {reference}.
  test_rate: Die Atmung in den Tests ist von {reference} auf {value} pro Minute gestiegen.
  test_amplitude: Die Atemzüge in den Tests sind {percent} % flacher als üblich.
  night_rate: Die Atmung im Schlaf ist von {reference} auf {value} pro Minute gestiegen.
  night_depth: Die Atemzüge im Schlaf sind {percent} % flacher als üblich.
  activity: Die Aktivität am Tag ist {percent} % geringer als üblich.
  broken_sleep: Der Schlaf ist öfter oder länger unterbrochen als üblich.
one_cough: Einmal Husten in den Atemtests der letzten 7 Tage.
levels:
  unknown: mangels Daten unbekannt
  low: niedrig
  medium: mittel
  high: hoch
changed: Der Atemstatus von {name} ist jetzt {level}.
weekly: Diese Woche ist der Atemstatus von {name} {level}.
disclaimer: Dies ist ein Hinweis zum Wohlbefinden, keine Diagnose.
reminder: '{name}, der heutige Atemtest steht noch aus.'
decimal_mark: ','
