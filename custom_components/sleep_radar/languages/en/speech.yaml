# What Assist answers. questions.yaml has what it understands.
grammar:
  decimal_mark: "."
  and: "{first} and {last}"
  or: "{first} or {last}"
  time: "{hour12}:{minute:02} {am_pm}"
  date: "{month} {day}"
  day: "{weekday}, {date}"
  weekdays: [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]
  months: [January, February, March, April, May, June, July, August, September, October, November, December]
  # Before a thing's name, unless the name matches `has_article`.
  named: "the {name}"
  has_article: "['’]s\\b|s['’] |^(?i:the|my|our) "
  lower_case_names: true

counts:
  hours: {1: 1 hour, other: "{count} hours"}
  minutes: {0: less than a minute, 1: 1 minute, other: "{count} minutes"}
  nights: {1: 1 night, other: "{count} nights"}
  times: {1: once, 2: twice, other: "{count} times"}

# A reply is one text, or two: about the speaker, and about somebody else.
replies:
  no_bed: "There is no bed that I may tell you about."
  unknown_name: "I don't track anyone of that name. I know {names}."
  which_sleeper: "Who do you mean, {names}?"
  same_name: "More than one sleeper is called {name}. Please ask in their bedroom."
  failed: "Sorry, I can't read the sleep history just now."
  no_nights: ["I haven't recorded any sleep for you yet.", "I haven't recorded any sleep for {name} yet."]
  not_last_night: "I have nothing from last night, so this is from {date}."
  nap: "This is from a nap."
  slept: ["You slept {duration}.", "{name} slept {duration}."]
  slept_with_score: ["You slept {duration}, for a score of {score}.", "{name} slept {duration}, for a score of {score}."]
  slept_so_far: ["You have slept {duration} so far.", "{name} has slept {duration} so far."]
  gap: "I have no data for {duration}."
  slept_through: ["You slept through.", "{name} slept through."]
  no_waking_seen: ["I didn't see you wake.", "I didn't see {name} wake."]
  woken: ["{cause} woke you {times}.", "{cause} woke {name} {times}."]
  woken_at: ["{cause} woke you at {time}.", "{cause} woke {name} at {time}."]
  woken_times_at: ["{cause} woke you {times}, at {time}.", "{cause} woke {name} {times}, at {time}."]
  woken_via: "That followed {cause}."
  woken_by_more: ["Other things woke you {times}.", "Other things woke {name} {times}."]
  woke_unexplained: ["You woke {times}, with no clear cause.", "{name} woke {times}, with no clear cause."]
  also_unexplained: ["You also woke {times} with no clear cause.", "{name} also woke {times} with no clear cause."]
  fell_asleep: ["You went to bed at {bedtime} and fell asleep at {time}, after {duration}.", "{name} went to bed at {bedtime} and fell asleep at {time}, after {duration}."]
  woke_up: ["You woke up at {time} and got up at {up}.", "{name} woke up at {time} and got up at {up}."]
  woke_in_bed: ["You woke up at {time}.", "{name} woke up at {time} and is still in bed."]
  not_woken_yet: ["I haven't seen you wake up yet.", "{name} hasn't woken up yet."]
  no_stages: "There was too little signal to tell the stages of sleep."
  not_listening: "I wasn't listening during that sleep."
  coughed: ["You coughed {times}.", "{name} coughed {times}."]
  no_coughs: ["I didn't hear you cough.", "I didn't hear {name} cough."]
  coughs_rising: "The coughing is getting more frequent."
  coughs_falling: "The coughing is getting better."
  coughs_steady: "The coughing is about the same as before."
  coughs_unknown: "I need more nights with sound to tell."
  coughs_none: "I have heard no coughs in the last month."
  snored: ["You snored for {duration}.", "{name} snored for {duration}."]
  no_snoring: ["I didn't hear you snore.", "I didn't hear {name} snore."]
  snoring_rising: "The snoring is increasing."
  snoring_falling: "The snoring is getting better."
  snoring_steady: "The snoring is about the same as before."
  snoring_unknown: "I need more nights with sound to tell."
  snoring_none: "I have heard no snoring in the last month."
  heart: "{rate} heartbeats"
  breaths: "{rate} breaths"
  vitals_now: ["Right now I measure {rates} a minute.", "Right now {name} has {rates} a minute."]
  vitals_asleep: ["Asleep, you averaged {rates} a minute.", "Asleep, {name} averaged {rates} a minute."]
  no_vitals: "I couldn't measure heart or breathing during that sleep."
  week_hours: "Bedtime was around {bedtime}, and waking around {time}."
  disturber: ["{cause} disturbs you most. It happened {occurrences} while you slept, and you woke {wakings}.", "{cause} disturbs {name} most. It happened {occurrences} while {name} slept, and {name} woke {wakings}."]
  cured: ["{cause} used to wake you, but your change has helped.", "{cause} used to wake {name}, but the change has helped."]
  chance: "Chance would give {expected}."
  chance_none: "Chance would give less than 1."
  no_disturber: ["In the last month, nothing woke you more often than chance would explain.", "In the last month, nothing woke {name} more often than chance would explain."]
  no_month: ["I have no nights for you from the last month.", "I have no nights for {name} from the last month."]
  is_asleep: "{names} is asleep."
  are_asleep: "{names} are asleep."
  is_awake: "{names} is awake in bed."
  are_awake: "{names} are awake in bed."
  is_out_of_bed: "{names} is not in bed."
  are_out_of_bed: "{names} are not in bed."
  is_unknown: "I can't tell about {names} just now."
  are_unknown: "I can't tell about {names} just now."
  nobody_in_bed: "Nobody is in bed."
  paused: "Sleep tracking is paused."
  resumed: "Sleep tracking is on."
  not_allowed: "Sorry, you aren't allowed to change that."
  set_up_started: "Lie down as you would to sleep, and keep still for about half a minute."
  set_up_done: "Sleep tracking is set up."
  set_up_not_needed: "This bed has no radar, so it needs no set-up."
  no_such_time: "Sorry, I can't place that date or time."
  no_night_then: "I have no sleep that ended on {date}."
  that_night: "That was the night that ended on {date}."
  that_nap: "That was a nap on {date}."
  night_by_night: "I can only tell that night by night."
  doubt_too_long: "That night is too long to believe, so it has no score. A sensor may be stuck."
  doubt_no_sign_of_life: "I saw no sign of life that night, so I don't trust it and it has no score."
  doubt_unreliable_sensors: "The sensors were unreliable that night, so I don't trust it and it has no score."
  presence_only: "That is a guess from time in bed, since no sensor sees sleep itself."
  vendor: "Those figures are from {vendor}."
  rough_stages: "With these sensors, the stages are only rough."
  figure: "{label} was {value}."
  not_measured: "{label} wasn't measured."
  no_score: "That sleep has no score."
  woke_times: ["You woke {times}, for {duration} in all.", "{name} woke {times}, for {duration} in all."]
  awake_for: ["You were awake for {duration} during the night, and woke {times}.", "{name} was awake for {duration} during the night, and woke {times}."]
  left_bed_times: ["You got out of bed {times}, for {duration} in all.", "{name} got out of bed {times}, for {duration} in all."]
  up_for: ["You were out of bed for {duration}, and got up {times}.", "{name} was out of bed for {duration}, and got up {times}."]
  no_exits: ["You didn't get out of bed during the night.", "{name} didn't get out of bed during the night."]
  preceded: ["You woke {times} just after {deed}.", "{name} woke {times} just after {deed}."]
  preceded_at: ["Just before you woke at {time}, {deed}.", "Just before {name} woke at {time}, {deed}."]
  preceded_times_at: ["Just before you woke {times}, at {time}, {deed}.", "Just before {name} woke {times}, at {time}, {deed}."]
  preceded_by_more: ["You also woke {times} just after other things.", "{name} also woke {times} just after other things."]
  woke_unexplained_at: ["You woke at {time}, with no clear cause.", "{name} woke at {time}, with no clear cause."]
  no_waking_then: ["I didn't see you wake around then.", "I didn't see {name} wake around then."]
  "yes": "Yes."
  possibly: "Possibly."
  not_woken_by: "Not that I saw. No waking came just after anything called {thing}."
  is_a_disturber: ["Yes, {cause} wakes you. It happened {occurrences} while you slept, and you woke {wakings}.", "Yes, {cause} wakes {name}. It happened {occurrences} while {name} slept, and {name} woke {wakings}."]
  not_a_disturber: "Not that I can show. In the last month, nothing called {thing} was followed by more wakings than chance would explain."
  fell_asleep_at: ["You fell asleep at {time}, {duration} after going to bed at {bedtime}.", "{name} fell asleep at {time}, {duration} after going to bed at {bedtime}."]
  fell_asleep_after: ["It took you {duration} to fall asleep, from {bedtime} to {time}.", "It took {name} {duration} to fall asleep, from {bedtime} to {time}."]
  got_up: ["You got up at {up}, after waking at {time}.", "{name} got up at {up}, after waking at {time}."]
  stages: ["You had {first}, {second}, and {third}.", "{name} had {first}, {second}, and {third}."]
  deep_sleep: "{duration} of deep sleep"
  rem_sleep: "{duration} of REM sleep"
  light_sleep: "{duration} of light sleep"
  room_coughs: "There was coughing in the room {times}, but I can't tell whose."
  room_snoring: "There was snoring in the room for {duration}, but I can't tell whose."
  paused_breathing: "I saw breathing pause for ten seconds or more {times}. That is an observation, not a diagnosis."
  no_pauses: "I saw no pauses in breathing."
  pauses_not_seen: "I couldn't see single breaths during that sleep, so I can't tell pauses."
  ranged: "It ranged from {lowest} to {highest}."
  noise: "The bedroom was mostly around {usual} decibels, and {peak} at its loudest."
  no_noise_level: "I have no sound level for that sleep."
  week: ["Over {nights} {period}, you slept {duration} on average.", "Over {nights} {period}, {name} slept {duration} on average."]
  no_period: ["I have no nights for you {period}.", "I have no nights for {name} {period}."]
  average: "{label} averaged {value} {period}."
  usual_time: "{label} was usually around {value} {period}."
  higher: "{label} was up by {change}."
  lower: "{label} was down by {change}."
  later: "{label} was {change} later."
  earlier: "{label} was {change} earlier."
  same: "{label} was about the same."
  compared: "It was {value} {period}, against {other} {before}."
  against: "{label} was {value}, against {other}."
  is_in_bed: "{names} is in bed."
  are_in_bed: "{names} are in bed."
  alarm: "The smart alarm is set for {time} on {date}. It may ring in light sleep from {earliest}."
  no_alarm: "No smart alarm is set."
  alarm_cancelled: "The smart alarm is cancelled."
  alarm_needs_time: "Please include a time, as in: set my smart alarm for seven."

figures:
  total_sleep: sleep a night
  time_in_bed: time in bed
  score: the sleep score
  efficiency: sleep efficiency
  deep_sleep: deep sleep
  rem_sleep: REM sleep
  light_sleep: light sleep
  bedtime: bedtime
  sleep_onset: falling asleep
  latency: the time to fall asleep
  wake_time: waking up
  rise_time: getting up
  wakings: the number of wakings a night
  time_awake: time awake during the night
  exits: the number of trips out of bed a night
  time_out_of_bed: time out of bed during the night
  coughs: the number of coughs a night
  snoring: snoring
  heart_rate: the heart rate in sleep
  breathing_rate: the breathing rate in sleep
  lowest_heart_rate: the lowest heart rate
  variability: heart rate variability
  breathing_pauses: the number of breathing pauses a night
  room_temperature: the bedroom's temperature

units:
  count: "{number}"
  milliseconds: "{number} milliseconds"
  per_minute: "{number} a minute"
  percent: "{number} percent"
  points: "{number}"

periods:
  week: in the last week
  days: "in the last {days} days"
  days_before: "in the {days} days before"
  last_week: last week
  month: "in {month}"
  night: "on {date}"

# What a possible cause did, by its action.
deeds:
  unnamed: "there was {cause}"
  partner: "I noticed {cause}"
  changed: "{cause} changed"
  closed: "{cause} closed"
  closing: "{cause} began to close"
  cooling: "{cause} started cooling"
  detected: "{cause} detected something"
  fell: "{cause} fell"
  heating: "{cause} started heating"
  locked: "{cause} was locked"
  "off": "{cause} turned off"
  "on": "{cause} turned on"
  opened: "{cause} opened"
  opening: "{cause} began to open"
  playing: "{cause} started playing"
  rose: "{cause} rose"
  started: "{cause} started"
  triggered: "{cause} went off"
  unlocked: "{cause} was unlocked"

# What people call each kind of cause, as regular expressions.
kinds:
  sound: "noises?|sounds?"
  light: "lights?"
  temperature: "heat|cold|temperature"
  partner: "partner|wife|husband|girlfriend|boyfriend"
  cough: "cough(ing)?"
  door: "doors?"
  cover: "blinds?|curtains?|shutters?"
  climate: "heating|cooling|air conditioning|ac|thermostat"
  doorbell: "doorbell|bell"

# The most specific of kind_action and kind is used.
causes:
  sound: a noise
  sound_baby: a crying baby
  sound_cough: a cough
  sound_dog: a dog
  sound_snore: snoring
  sound_speech: talking
  light: a light
  temperature: a change in temperature
  temperature_rose: "a rise in temperature of {change}"
  temperature_fell: "a fall in temperature of {change}"
  humidity: a change in humidity
  motion: movement in the room
  partner: ["your partner moving", "their partner moving"]
  partner_coughed: ["your partner's cough", "their partner's cough"]
  partner_snored: ["your partner's snoring", "their partner's snoring"]
  partner_talked: ["your partner talking", "their partner talking"]
  cough: ["your cough", "coughing"]
  door: a door
  cover: a blind
  climate: the heating or cooling
  media: a media player
  appliance: an appliance
  doorbell: the doorbell
  other: something in the house

advice:
  raise_humidity: "It is worse on dry nights, so a humidifier may help."
  see_clinician: "If that goes on, consider seeing a clinician."
