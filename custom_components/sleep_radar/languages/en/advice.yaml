# Advice takes three wakings, so counts are plural.
decimal_mark: .
# By kind of cause: what to call a source that has no name.
subjects:
  sound: The noise level
  light: The light level
  temperature: The temperature
  humidity: The humidity
  motion: Something in the room
  partner: Your partner
  other: Something
# By action.
deeds:
  baby: A baby cried {count} times
  changed: '{name} changed {count} times'
  closed: '{name} closed {count} times'
  closing: '{name} began to close {count} times'
  cooling: '{name} started cooling {count} times'
  cough: There was a cough in the room {count} times
  coughed: '{name} coughed {count} times'
  detected: '{name} detected something {count} times'
  dog: A dog barked {count} times
  fell: '{name} fell{by} {count} times'
  heating: '{name} started heating {count} times'
  locked: '{name} was locked {count} times'
  moved: '{name} moved {count} times'
  'off': '{name} turned off {count} times'
  'on': '{name} turned on {count} times'
  opened: '{name} opened {count} times'
  opening: '{name} began to open {count} times'
  own_cough: You coughed {count} times
  playing: '{name} started playing {count} times'
  rose: '{name} rose{by} {count} times'
  snore: There was snoring in the room {count} times
  snored: '{name} started snoring {count} times'
  speech: There were voices {count} times
  started: '{name} started {count} times'
  talked: '{name} talked {count} times'
  triggered: '{name} went off {count} times'
  unlocked: '{name} was unlocked {count} times'
  other: There was a noise {count} times
by: ' by {amount} {unit}'
evidence: '{deed} while you slept, and you woke {wakings} times.'
chance: Chance would give {expected}.
no_chance: Chance would give less than 1.
# By the engine's advice key.
remedies:
  appliance: Try running it in the daytime instead.
  climate: Try a schedule that keeps it from starting while you sleep.
  cough: A raised head and less dry air may help.
  cover: Try moving it only after you are up.
  door: Try a soft closer or a seal, or keep the bedroom door shut.
  doorbell: Try muting it while you sleep.
  humidity: Try keeping the humidity steadier at night.
  light: Try dimming it at night, or blackout curtains.
  media: Try a sleep timer, or a lower volume at night.
  motion: Try keeping pets out of the bedroom, and curtains still.
  other: Try a week without it at night, and compare.
  partner: Separate duvets or mattresses may help.
  partner_snoring: Earplugs may help, or your partner sleeping on their side.
  raise_humidity: You cough more on dry nights. Try keeping the bedroom's humidity above 40 %.
  see_clinician: Your coughs at night have kept rising. Consider talking to a clinician.
  sound: Try closing the window, earplugs, or a steady background sound.
  too_cold: Try a warmer duvet, or lowering the heating less at night.
  too_warm: Try keeping the bedroom cooler at night.
cost: That is about {wakings} more wakings a week ({low} to {high}).
cost_with_minutes: That is about {wakings} more wakings a week ({low} to {high}), and {minutes} minutes awake.
cured: Your change on {date} has helped.
# A range that goes with better nights.
condition: You are awake about {minutes} minutes less on nights when {quantity} is between {low} and {high} {unit}.
quantities:
  temperature: the temperature
  humidity: the humidity
  co2: CO₂
  sound: the background noise
date: '{year}-{month:02}-{day:02}'
# The logbook, by how certain the cause is.
waking:
  likely: 'Woken by: {cause}'
  possible: 'Woke up. Just before: {cause}'
