# en.yaml explains the parts of this file.
rules:
  when: "[letzte Nacht|vergangene Nacht|heute Nacht|gestern Nacht|gestern Abend|heute Morgen|heute früh|heute|in der Nacht|bisher]"
  habe: "(habe|hab)"
  whose: "<name>[s|'s]"
  week: "(diese|letzte|[in der] (letzten|vergangenen)|in dieser) Woche"
  lately: "(<week>|in letzter Zeit)"
  changing: "(besser|schlechter|schlimmer|weniger)"
  rate: "(Puls|Herzfrequenz|Herzschlag|Atemfrequenz|Atmung|Herz- und Atemfrequenz)"
  stage: "(Tiefschlaf|Leichtschlaf|REM Schlaf|REM-Schlaf|Traumschlaf)"
  how_much: "(wie viel|wieviel)"
  what_time: "(wann|um wie viel Uhr|um wieviel Uhr)"
  tracking: "[die|das|den|meine|mein] (Schlafaufzeichnung|Schlaferfassung|Schlaftracking|Schlafsensor|Sleep Radar)"
  please: "[bitte]"

last_night: [letzte Nacht, vergangene Nacht, gestern Nacht, gestern Abend]

sentences:
  sleep:
    own:
      - "wie [gut|lange|viel] <habe> ich <when> geschlafen"
      - "<habe> ich <when> (gut|genug) geschlafen"
      - "wie war (mein Schlaf|meine Nacht) <when>"
      - "wie (ist|war) mein Schlafwert <when>"
      - "[gib mir|lies mir] (mein|meinen) Schlafbericht [vor]"
    named:
      - "wie [gut|lange|viel] hat <name> <when> geschlafen"
      - "hat <name> <when> (gut|genug) geschlafen"
      - "wie war (<whose> (Schlaf|Nacht)|(der Schlaf|die Nacht) von <name>) <when>"
  wake_causes:
    own:
      - "(was|wer) hat mich <when> (geweckt|aufgeweckt)"
      - "(warum|wieso|weshalb|wodurch|wie oft) bin ich <when> (aufgewacht|wach geworden)"
      - "hat mich <when> etwas (geweckt|aufgeweckt)"
    named:
      - "(was|wer) hat <name> <when> (geweckt|aufgeweckt)"
      - "(warum|wieso|weshalb|wodurch|wie oft) ist <name> <when> (aufgewacht|wach geworden)"
  fell_asleep:
    own:
      - "<what_time> bin ich <when> (eingeschlafen|(ins|zu) Bett gegangen)"
      - "wie lange <habe> ich <when> zum Einschlafen gebraucht"
    named:
      - "<what_time> ist <name> <when> (eingeschlafen|(ins|zu) Bett gegangen)"
      - "wie lange hat <name> <when> zum Einschlafen gebraucht"
  woke_up:
    own:
      - "<what_time> bin ich <when> (aufgewacht|aufgestanden|wach geworden)"
    named:
      - "<what_time> ist <name> <when> (aufgewacht|aufgestanden|wach geworden)"
  stages:
    own:
      - "<how_much> <stage> (hatte ich <when>|<habe> ich <when> (gehabt|bekommen))"
      - "wie lange war ich <when> im <stage>"
      - "wie waren meine Schlafphasen <when>"
    named:
      - "<how_much> <stage> (hatte <name> <when>|hat <name> <when> (gehabt|bekommen))"
      - "wie lange war <name> <when> im <stage>"
  coughs:
    own:
      - "[wie (oft|viel)] <habe> ich <when> [viel] gehustet"
      - "musste ich <when> husten"
    named:
      - "[wie (oft|viel)] hat <name> <when> [viel] gehustet"
  cough_trend:
    own:
      - "(wird mein Husten <changing>|ist mein Husten <changing> [geworden])"
      - "huste ich (mehr|weniger) [als sonst|als früher]"
    named:
      - "wird (<whose> Husten|der Husten von <name>) <changing>"
      - "hustet <name> (mehr|weniger) [als sonst|als früher]"
  snoring:
    own:
      - "[wie (lange|viel)] <habe> ich <when> [viel] geschnarcht"
    named:
      - "[wie (lange|viel)] hat <name> <when> [viel] geschnarcht"
  snoring_trend:
    own:
      - "(wird mein Schnarchen <changing>|ist mein Schnarchen <changing> [geworden])"
      - "schnarche ich (mehr|weniger) [als sonst|als früher]"
    named:
      - "wird (<whose> Schnarchen|das Schnarchen von <name>) <changing>"
      - "schnarcht <name> (mehr|weniger) [als sonst|als früher]"
  vitals:
    own:
      - "wie [hoch|schnell] (war|waren|ist) (mein|meine) <rate> (<when>|im Schlaf)"
      - "wie schnell <habe> ich <when> geatmet"
    named:
      - "wie [hoch|schnell] (war|waren|ist) (<whose> <rate>|(der|die) <rate> von <name>) (<when>|im Schlaf)"
  week:
    own:
      - "wie <habe> ich <lately> geschlafen"
      - "wie war (meine (Woche|Schlafwoche)|mein Schlaf <lately>)"
    named:
      - "wie hat <name> <lately> geschlafen"
      - "wie war (<whose> Woche|die Woche von <name>)"
  disturbers:
    own:
      - "was stört meinen Schlaf [am meisten]"
      - "was weckt mich [nachts] [am (meisten|häufigsten)|immer [wieder]] [auf]"
      - "(warum|wieso) wache ich [nachts] (immer [wieder]|so oft|ständig) auf"
    named:
      - "was stört (<whose> Schlaf|den Schlaf von <name>) [am meisten]"
      - "was weckt <name> [nachts] [am (meisten|häufigsten)|immer [wieder]] [auf]"
  who_is_asleep:
    own:
      - "schläft [noch|schon|gerade] (jemand|wer) [noch|schon|gerade]"
      - "(wer schläft|schlafen alle) [noch|schon|gerade]"
      - "(ist [noch|schon] jemand|wer ist [noch|schon]) (im Bett|wach)"
    named:
      - "schläft <name> [noch|schon|gerade]"
      - "ist <name> [noch|schon|gerade] (wach|im Bett)"
  pause:
    own:
      - "<please> (pausiere|stoppe|unterbrich) <please> <tracking>"
      - "<tracking> <please> (pausieren|stoppen|anhalten)"
    named:
      - "<please> (pausiere|stoppe|unterbrich) <please> <tracking> für <name>"
  resume:
    own:
      - "<please> (starte <please> <tracking> [wieder]|setze <please> <tracking> fort)"
      - "<tracking> <please> (fortsetzen|[wieder] starten)"
    named:
      - "<please> (starte <tracking> für <name> [wieder]|setze <tracking> für <name> fort)"
  set_up:
    own:
      - "<please> (richte <please> <tracking> ein|kalibriere <please> <tracking>)"
      - "<tracking> <please> (einrichten|kalibrieren)"
    named:
      - "<please> (richte <tracking> für <name> ein|kalibriere <tracking> für <name>)"

naming:
  - "[ich bin|hier ist|für|ich meine] <name>"

grammar:
  decimal_mark: ","
  and: "{first} und {last}"
  or: "{first} oder {last}"
  time: "{hour}:{minute:02} Uhr"
  date: "{day}. {month}"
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
  stages: ["Du hattest {deep} Tiefschlaf, {rem} REM-Schlaf und {light} Leichtschlaf.", "{name} hatte {deep} Tiefschlaf, {rem} REM-Schlaf und {light} Leichtschlaf."]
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
  week: ["In {nights} der letzten Woche hast du im Schnitt {duration} geschlafen.", "In {nights} der letzten Woche hat {name} im Schnitt {duration} geschlafen."]
  week_hours: "Die Nächte begannen gegen {bedtime} und endeten gegen {time}."
  no_week: ["Aus der letzten Woche habe ich keine Nächte von dir.", "Aus der letzten Woche habe ich keine Nächte von {name}."]
  disturber: ["{cause} stört dich am meisten. Das geschah {occurrences}, während du schliefst, und {wakings} bist du aufgewacht.", "{cause} stört {name} am meisten. Das geschah {occurrences} im Schlaf, und {wakings} ist {name} aufgewacht."]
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
