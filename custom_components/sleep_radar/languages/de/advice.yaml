# Advice takes three wakings, so counts are plural.
decimal_mark: ','
# By kind of cause: what to call a source that has no name.
subjects:
  sound: Der Geräuschpegel
  light: Die Helligkeit
  temperature: Die Temperatur
  humidity: Die Luftfeuchtigkeit
  motion: Etwas im Raum
  partner: Die Person neben dir
  other: Etwas
# By action.
deeds:
  baby: Ein Baby hat {count}-mal geweint
  changed: '{name} hat sich {count}-mal geändert'
  closed: '{name} wurde {count}-mal geschlossen'
  closing: '{name} wurde {count}-mal geschlossen'
  cooling: '{name} hat {count}-mal zu kühlen begonnen'
  cough: Im Raum war {count}-mal Husten zu hören
  coughed: '{name} hat {count}-mal gehustet'
  detected: '{name} hat {count}-mal etwas erkannt'
  dog: Ein Hund hat {count}-mal gebellt
  fell: '{name} ist {count}-mal{by} gefallen'
  heating: '{name} hat {count}-mal zu heizen begonnen'
  locked: '{name} wurde {count}-mal verriegelt'
  moved: '{name} hat sich {count}-mal bewegt'
  'off': '{name} ging {count}-mal aus'
  'on': '{name} ging {count}-mal an'
  opened: '{name} wurde {count}-mal geöffnet'
  opening: '{name} wurde {count}-mal geöffnet'
  own_cough: Du hast {count}-mal gehustet
  playing: '{name} hat {count}-mal die Wiedergabe gestartet'
  rose: '{name} ist {count}-mal{by} gestiegen'
  snore: Im Raum war {count}-mal Schnarchen zu hören
  snored: '{name} hat {count}-mal zu schnarchen begonnen'
  speech: Es waren {count}-mal Stimmen zu hören
  started: '{name} ist {count}-mal angelaufen'
  talked: '{name} hat {count}-mal gesprochen'
  triggered: '{name} hat {count}-mal ausgelöst'
  unlocked: '{name} wurde {count}-mal entriegelt'
  other: Es gab {count}-mal ein Geräusch
by: ' um {amount} {unit}'
evidence: '{deed}, während du geschlafen hast, und du bist {wakings}-mal aufgewacht.'
chance: Durch Zufall wäre es {expected}-mal.
no_chance: Durch Zufall wäre es weniger als einmal.
# By the engine's advice key.
remedies:
  appliance: Lass das Gerät lieber tagsüber laufen.
  climate: Versuche es mit einem Zeitplan, der es nachts nicht anspringen lässt.
  cough: Ein erhöhtes Kopfende und weniger trockene Luft können helfen.
  cover: Lass es erst nach dem Aufstehen fahren.
  door: Ein Dämpfer oder eine Dichtung kann helfen, oder eine geschlossene Schlafzimmertür.
  doorbell: Schalte sie stumm, solange du schläfst.
  humidity: Halte die Luftfeuchtigkeit nachts gleichmäßiger.
  light: Dimme das Licht nachts oder verdunkle das Zimmer.
  media: Ein Sleep-Timer oder eine geringere Lautstärke kann helfen.
  motion: Lass Haustiere draußen und sorge dafür, dass Vorhänge stillhängen.
  other: Verzichte nachts eine Woche darauf und vergleiche.
  partner: Getrennte Decken oder Matratzen können helfen.
  partner_snoring: Ohrstöpsel können helfen, oder wenn die Person neben dir auf der Seite schläft.
  raise_humidity: In trockenen Nächten hustest du mehr. Halte die Luftfeuchtigkeit im Schlafzimmer über 40 %.
  see_clinician: Dein nächtlicher Husten nimmt weiter zu. Überlege, ärztlichen Rat einzuholen.
  sound: Ein geschlossenes Fenster, Ohrstöpsel oder ein gleichmäßiges Hintergrundgeräusch können helfen.
  too_cold: Nimm eine wärmere Decke oder senke die Heizung nachts weniger ab.
  too_warm: Halte das Schlafzimmer nachts kühler.
cost: Das ist etwa {wakings}-mal mehr Aufwachen pro Woche ({low} bis {high}).
cost_with_minutes: Das ist etwa {wakings}-mal mehr Aufwachen pro Woche ({low} bis {high}) und kostet dich {minutes} Minuten Schlaf.
cured: Deine Änderung vom {date} hat geholfen.
# A range that goes with better nights.
condition: Du liegst etwa {minutes} Minuten weniger wach, wenn {quantity} nachts zwischen {low} und {high} {unit} liegt.
quantities:
  temperature: die Temperatur
  humidity: die Luftfeuchtigkeit
  co2: der CO₂-Wert
  sound: das Grundgeräusch
date: '{day}.{month}.{year}'
# The logbook, by how certain the cause is.
waking:
  likely: 'Geweckt von: {cause}'
  possible: 'Aufgewacht. Kurz davor: {cause}'
