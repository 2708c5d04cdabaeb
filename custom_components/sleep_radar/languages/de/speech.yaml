# en/speech.yaml explains the parts of this file.
grammar:
  decimal_mark: ","
  and: "{first} und {last}"
  or: "{first} oder {last}"
  time: "{hour}:{minute:02} Uhr"
  date: "{day}. {month}"
  day: "{weekday}, den {date}"
  weekdays: [Montag, Dienstag, Mittwoch, Donnerstag, Freitag, Samstag, Sonntag]
  months: [Januar, Februar, März, April, Mai, Juni, Juli, August, September, Oktober, November, Dezember]
  # No article, since the gender of a name is not known.
  named: "{name}"
  has_article: "^"
  lower_case_names: false

counts:
  hours: {1: eine Stunde, other: "{count} Stunden"}
  minutes: {0: weniger als eine Minute, 1: eine Minute, other: "{count} Minuten"}
  nights: {1: einer Nacht, other: "{count} Nächten"}
  times: {1: einmal, 2: zweimal, 3: dreimal, other: "{count} Mal"}

replies:
  no_bed: "Es gibt kein Bett, über das ich dir Auskunft geben darf."
  unknown_name: "Ich kenne niemanden mit diesem Namen, nur {names}."
  which_sleeper: "Wen meinst du, {names}?"
  same_name: "Mehrere Personen heißen {name}. Bitte frage im jeweiligen Schlafzimmer."
  failed: "Ich kann den Schlafverlauf gerade leider nicht lesen."
  no_nights: ["Ich habe für dich noch keinen Schlaf aufgezeichnet.", "Ich habe für {name} noch keinen Schlaf aufgezeichnet."]
  not_last_night: "Von letzter Nacht habe ich nichts, das hier ist vom {date}."
  nap: "Das hier ist von einem Nickerchen."
  slept: ["Du hast {duration} geschlafen.", "{name} hat {duration} geschlafen."]
  slept_with_score: ["Du hast {duration} geschlafen, das ergibt {score} Punkte.", "{name} hat {duration} geschlafen, das ergibt {score} Punkte."]
  slept_so_far: ["Du hast bisher {duration} geschlafen.", "{name} hat bisher {duration} geschlafen."]
  gap: "Für {duration} fehlen mir Daten."
  slept_through: ["Du hast durchgeschlafen.", "{name} hat durchgeschlafen."]
  no_waking_seen: ["Ich habe dich nicht aufwachen sehen.", "Ich habe {name} nicht aufwachen sehen."]
  woken: ["{cause} hat dich {times} geweckt.", "{cause} hat {name} {times} geweckt."]
  woken_at: ["{cause} hat dich um {time} geweckt.", "{cause} hat {name} um {time} geweckt."]
  woken_times_at: ["{cause} hat dich {times} geweckt, um {time}.", "{cause} hat {name} {times} geweckt, um {time}."]
  woken_via: "Davor kam {cause}."
  woken_by_more: ["Anderes hat dich {times} geweckt.", "Anderes hat {name} {times} geweckt."]
  woke_unexplained: ["Du bist {times} ohne klaren Grund aufgewacht.", "{name} ist {times} ohne klaren Grund aufgewacht."]
  also_unexplained: ["Außerdem bist du {times} ohne klaren Grund aufgewacht.", "Außerdem ist {name} {times} ohne klaren Grund aufgewacht."]
  fell_asleep: ["Du bist um {bedtime} ins Bett gegangen und um {time} eingeschlafen. Das hat {duration} gedauert.", "{name} ist um {bedtime} ins Bett gegangen und um {time} eingeschlafen. Das hat {duration} gedauert."]
  woke_up: ["Du bist um {time} aufgewacht und um {up} aufgestanden.", "{name} ist um {time} aufgewacht und um {up} aufgestanden."]
  woke_in_bed: ["Du bist um {time} aufgewacht.", "{name} ist um {time} aufgewacht und noch im Bett."]
  not_woken_yet: ["Ich habe dich noch nicht aufwachen sehen.", "{name} ist noch nicht aufgewacht."]
  no_stages: "Das Signal reichte nicht, um die Schlafphasen zu erkennen."
  not_listening: "Während dieses Schlafs habe ich nicht zugehört."
  coughed: ["Du hast {times} gehustet.", "{name} hat {times} gehustet."]
  no_coughs: ["Ich habe dich nicht husten hören.", "Ich habe {name} nicht husten hören."]
  coughs_rising: "Der Husten wird häufiger."
  coughs_falling: "Der Husten wird besser."
  coughs_steady: "Der Husten ist etwa wie zuvor."
  coughs_unknown: "Dafür brauche ich mehr Nächte mit Ton."
  coughs_none: "Im letzten Monat habe ich keinen Husten gehört."
  snored: ["Du hast {duration} geschnarcht.", "{name} hat {duration} geschnarcht."]
  no_snoring: ["Ich habe dich nicht schnarchen hören.", "Ich habe {name} nicht schnarchen hören."]
  snoring_rising: "Das Schnarchen nimmt zu."
  snoring_falling: "Das Schnarchen wird besser."
  snoring_steady: "Das Schnarchen ist etwa wie zuvor."
  snoring_unknown: "Dafür brauche ich mehr Nächte mit Ton."
  snoring_none: "Im letzten Monat habe ich kein Schnarchen gehört."
  heart: "{rate} Herzschläge"
  breaths: "{rate} Atemzüge"
  vitals_now: ["Gerade messe ich {rates} pro Minute.", "{name} hat gerade {rates} pro Minute."]
  vitals_asleep: ["Im Schlaf hattest du im Schnitt {rates} pro Minute.", "Im Schlaf hatte {name} im Schnitt {rates} pro Minute."]
  no_vitals: "Puls und Atmung konnte ich während dieses Schlafs nicht messen."
  week_hours: "Die Nächte begannen gegen {bedtime} und endeten gegen {time}."
  disturber: ["{cause} stört dich am meisten. Das geschah {occurrences}, während du schliefst, und {wakings} bist du aufgewacht.", "{cause} stört {name} am meisten. Das geschah {occurrences} im Schlaf, und {wakings} ist {name} aufgewacht."]
  cured: ["{cause} hat dich früher geweckt, aber deine Änderung hat geholfen.", "{cause} hat {name} früher geweckt, aber die Änderung hat geholfen."]
  chance: "Der Zufall ergäbe {expected}."
  chance_none: "Der Zufall ergäbe weniger als 1."
  no_disturber: ["Im letzten Monat hat dich nichts öfter geweckt, als der Zufall erklärt.", "Im letzten Monat hat nichts {name} öfter geweckt, als der Zufall erklärt."]
  no_month: ["Aus dem letzten Monat habe ich keine Nächte von dir.", "Aus dem letzten Monat habe ich keine Nächte von {name}."]
  is_asleep: "{names} schläft."
  are_asleep: "{names} schlafen."
  is_awake: "{names} liegt wach im Bett."
  are_awake: "{names} liegen wach im Bett."
  is_out_of_bed: "{names} ist nicht im Bett."
  are_out_of_bed: "{names} sind nicht im Bett."
  is_unknown: "Bei {names} weiß ich es gerade nicht."
  are_unknown: "Bei {names} weiß ich es gerade nicht."
  nobody_in_bed: "Niemand ist im Bett."
  paused: "Die Schlafaufzeichnung pausiert."
  resumed: "Die Schlafaufzeichnung läuft."
  not_allowed: "Das darfst du leider nicht ändern."
  set_up_started: "Lege dich wie zum Schlafen hin und bleibe etwa eine halbe Minute still liegen."
  set_up_done: "Die Schlafaufzeichnung ist eingerichtet."
  set_up_not_needed: "Dieses Bett hat kein Radar und braucht keine Einrichtung."
  no_such_time: "Dieses Datum oder diese Uhrzeit kann ich leider nicht zuordnen."
  no_night_then: "Ich habe keinen Schlaf, der am {date} endete."
  that_night: "Das war die Nacht auf {date}."
  that_nap: "Das war ein Nickerchen am {date}."
  night_by_night: "Das kann ich nur für einzelne Nächte sagen."
  doubt_too_long: "Diese Nacht ist unglaubhaft lang und hat daher keine Punkte. Vielleicht hängt ein Sensor."
  doubt_no_sign_of_life: "In dieser Nacht sah ich kein Lebenszeichen. Ich traue ihr nicht, und sie hat keine Punkte."
  doubt_unreliable_sensors: "Die Sensoren waren in dieser Nacht unzuverlässig. Ich traue ihr nicht, und sie hat keine Punkte."
  presence_only: "Das ist aus der Zeit im Bett geschätzt, denn kein Sensor sieht den Schlaf selbst."
  vendor: "Diese Werte stammen von {vendor}."
  rough_stages: "Mit diesen Sensoren sind die Phasen nur grob."
  figure: "{label} betrug {value}."
  not_measured: "{label} wurde nicht gemessen."
  no_score: "Dieser Schlaf hat keine Punkte."
  woke_times: ["Du bist {times} aufgewacht, für insgesamt {duration}.", "{name} ist {times} aufgewacht, für insgesamt {duration}."]
  awake_for: ["Du warst nachts {duration} wach und bist {times} aufgewacht.", "{name} war nachts {duration} wach und ist {times} aufgewacht."]
  left_bed_times: ["Du bist {times} aufgestanden, für insgesamt {duration}.", "{name} ist {times} aufgestanden, für insgesamt {duration}."]
  up_for: ["Du warst {duration} nicht im Bett und bist {times} aufgestanden.", "{name} war {duration} nicht im Bett und ist {times} aufgestanden."]
  no_exits: ["Du bist in der Nacht nicht aufgestanden.", "{name} ist in der Nacht nicht aufgestanden."]
  preceded: ["Du bist {times} aufgewacht, kurz nachdem {deed}.", "{name} ist {times} aufgewacht, kurz nachdem {deed}."]
  preceded_at: ["Du bist um {time} aufgewacht, kurz nachdem {deed}.", "{name} ist um {time} aufgewacht, kurz nachdem {deed}."]
  preceded_times_at: ["Du bist {times} aufgewacht, um {time}, kurz nachdem {deed}.", "{name} ist {times} aufgewacht, um {time}, kurz nachdem {deed}."]
  preceded_by_more: ["Außerdem bist du {times} kurz nach anderem aufgewacht.", "Außerdem ist {name} {times} kurz nach anderem aufgewacht."]
  woke_unexplained_at: ["Du bist um {time} ohne klaren Grund aufgewacht.", "{name} ist um {time} ohne klaren Grund aufgewacht."]
  no_waking_then: ["Um diese Zeit habe ich dich nicht aufwachen sehen.", "Um diese Zeit habe ich {name} nicht aufwachen sehen."]
  "yes": "Ja."
  possibly: "Möglicherweise."
  not_woken_by: "Nicht, soweit ich weiß. Kein Aufwachen folgte auf etwas namens {thing}."
  is_a_disturber: ["Ja, {cause} weckt dich. Das geschah {occurrences}, während du schliefst, und {wakings} bist du aufgewacht.", "Ja, {cause} weckt {name}. Das geschah {occurrences} im Schlaf, und {wakings} ist {name} aufgewacht."]
  not_a_disturber: "Das kann ich nicht belegen. Im letzten Monat folgte auf nichts namens {thing} öfter ein Aufwachen, als der Zufall erklärt."
  fell_asleep_at: ["Du bist um {time} eingeschlafen, {duration} nach dem Zubettgehen um {bedtime}.", "{name} ist um {time} eingeschlafen, {duration} nach dem Zubettgehen um {bedtime}."]
  fell_asleep_after: ["Du hast {duration} zum Einschlafen gebraucht, von {bedtime} bis {time}.", "{name} hat {duration} zum Einschlafen gebraucht, von {bedtime} bis {time}."]
  got_up: ["Du bist um {up} aufgestanden und warst seit {time} wach.", "{name} ist um {up} aufgestanden und war seit {time} wach."]
  stages: ["Du hattest {first}, {second} und {third}.", "{name} hatte {first}, {second} und {third}."]
  deep_sleep: "{duration} Tiefschlaf"
  rem_sleep: "{duration} REM-Schlaf"
  light_sleep: "{duration} Leichtschlaf"
  room_coughs: "Im Zimmer wurde {times} gehustet, ich weiß aber nicht, von wem."
  room_snoring: "Im Zimmer wurde {duration} geschnarcht, ich weiß aber nicht, von wem."
  paused_breathing: "Der Atem setzte {times} für mindestens zehn Sekunden aus. Das ist eine Beobachtung, keine Diagnose."
  no_pauses: "Ich habe keine Atempausen gesehen."
  pauses_not_seen: "Einzelne Atemzüge konnte ich in diesem Schlaf nicht sehen, also auch keine Pausen."
  ranged: "Sie lag zwischen {lowest} und {highest}."
  noise: "Im Schlafzimmer waren es meist etwa {usual} Dezibel, höchstens {peak}."
  no_noise_level: "Für diesen Schlaf habe ich keinen Geräuschpegel."
  week: ["In {nights} {period} hast du im Schnitt {duration} geschlafen.", "In {nights} {period} hat {name} im Schnitt {duration} geschlafen."]
  no_period: ["Ich habe {period} keine Nächte von dir.", "Ich habe {period} keine Nächte von {name}."]
  average: "{label} betrug {period} im Schnitt {value}."
  usual_time: "{label} lag {period} meist bei {value}."
  higher: "{label} stieg um {change}."
  lower: "{label} sank um {change}."
  later: "{label} lag {change} später."
  earlier: "{label} lag {change} früher."
  same: "{label} blieb etwa gleich."
  compared: "Es waren {value} {period} und {other} {before}."
  against: "{label} betrug {value}, zuvor {other}."
  is_in_bed: "{names} ist im Bett."
  are_in_bed: "{names} sind im Bett."
  alarm: "Der smarte Wecker steht auf {time} am {date}. Im Leichtschlaf kann er ab {earliest} klingeln."
  no_alarm: "Es ist kein smarter Wecker gestellt."
  alarm_cancelled: "Der smarte Wecker ist aus."
  alarm_needs_time: "Nenne bitte eine Uhrzeit, etwa: Stelle den smarten Wecker auf sieben Uhr."

figures:
  total_sleep: der Schlaf pro Nacht
  time_in_bed: die Zeit im Bett
  score: der Schlafwert
  efficiency: die Schlafeffizienz
  deep_sleep: der Tiefschlaf
  rem_sleep: der REM-Schlaf
  light_sleep: der Leichtschlaf
  bedtime: die Schlafenszeit
  sleep_onset: das Einschlafen
  latency: die Zeit bis zum Einschlafen
  wake_time: das Aufwachen
  rise_time: das Aufstehen
  wakings: die Zahl der Wachphasen pro Nacht
  time_awake: die nächtliche Wachzeit
  exits: die Zahl der Gänge aus dem Bett pro Nacht
  time_out_of_bed: die nächtliche Zeit außerhalb des Betts
  coughs: die Zahl der Huster pro Nacht
  snoring: das Schnarchen
  heart_rate: der Puls im Schlaf
  breathing_rate: die Atemfrequenz im Schlaf
  lowest_heart_rate: der niedrigste Puls
  variability: die Herzfrequenzvariabilität
  breathing_pauses: die Zahl der Atempausen pro Nacht
  room_temperature: die Temperatur im Schlafzimmer

units:
  count: "{number}"
  milliseconds: "{number} Millisekunden"
  per_minute: "{number} pro Minute"
  percent: "{number} Prozent"
  points: "{number}"

periods:
  week: in den letzten 7 Tagen
  days: "in den letzten {days} Tagen"
  days_before: "in den {days} Tagen davor"
  last_week: in der letzten Woche
  month: "im {month}"
  night: "am {date}"

deeds:
  partner: "{cause} zu bemerken war"
  unnamed: "{cause} zu bemerken war"
  changed: "sich {cause} geändert hatte"
  closed: "{cause} geschlossen wurde"
  closing: "{cause} zu schließen begann"
  cooling: "{cause} zu kühlen begann"
  detected: "{cause} etwas erkannt hatte"
  fell: "{cause} gefallen war"
  heating: "{cause} zu heizen begann"
  locked: "{cause} verriegelt wurde"
  "off": "{cause} ausging"
  "on": "{cause} anging"
  opened: "{cause} geöffnet wurde"
  opening: "{cause} zu öffnen begann"
  playing: "{cause} zu spielen begann"
  rose: "{cause} gestiegen war"
  started: "{cause} gestartet war"
  triggered: "{cause} losging"
  unlocked: "{cause} entriegelt wurde"

kinds:
  sound: "lärm|geräusche?|krach"
  light: "licht"
  temperature: "hitze|kälte|wärme|temperatur"
  partner: "partner(in)?|frau|mann|freund(in)?"
  cough: "husten"
  door: "tür(en)?"
  cover: "rolll[aä]den|jalousien?|vorhang"
  climate: "heizung|klimaanlage|thermostat"
  doorbell: "(tür)?klingel"

causes:
  sound: ein Geräusch
  sound_baby: ein weinendes Baby
  sound_cough: ein Husten
  sound_dog: ein Hund
  sound_snore: ein Schnarchen
  sound_speech: eine Stimme
  light: ein Licht
  temperature: eine Temperaturänderung
  temperature_rose: "ein Temperaturanstieg um {change}"
  temperature_fell: "ein Temperaturabfall um {change}"
  humidity: eine Änderung der Luftfeuchte
  motion: eine Bewegung im Zimmer
  partner: ["eine Bewegung neben dir", "eine Bewegung im Bett"]
  partner_coughed: ["ein Husten neben dir", "ein Husten im Bett"]
  partner_snored: ["das Schnarchen neben dir", "das Schnarchen im Bett"]
  partner_talked: ["das Reden neben dir", "das Reden im Bett"]
  cough: ["dein Husten", "der eigene Husten"]
  door: eine Tür
  cover: ein Rollladen
  climate: die Heizung oder Kühlung
  media: ein Mediengerät
  appliance: ein Gerät
  doorbell: die Türklingel
  other: etwas im Haus

advice:
  raise_humidity: "In trockenen Nächten ist es schlimmer, ein Luftbefeuchter kann helfen."
  see_clinician: "Geht das so weiter, hole am besten ärztlichen Rat ein."
