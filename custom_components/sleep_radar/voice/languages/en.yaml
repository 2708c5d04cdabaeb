# Sentences use Assist's syntax: (this|that), [optional], and <rule> for a rule below.
# <name> stands for the sleepers' own names, so that no other command is captured.
rules:
  when: "[last night|tonight|this morning|today|in the night|during the night|so far]"
  whose: "<name>['s|s]"
  what_is: "(what is|what's|whats|what was)"
  how_is: "(how is|how's|how was)"
  week: "(this|last|the last|the past|this past) week"
  changing: "getting (better|worse)"
  rate: "(heart rate|pulse|breathing rate|respiratory rate|heart and breathing rate[s])"
  tracking: "[the|my] sleep (tracking|tracker|radar)"
  please: "[please]"
  asleep: "[still|already] (asleep|sleeping|awake|in bed) [now|right now|yet]"

# With one of these a question is about the main sleep, even during a later one.
last_night: [last night]

# `own` sentences are about the speaker, and `named` ones about a sleeper.
sentences:
  sleep:
    own:
      - "how [well|long|much] (did I sleep|have I slept) <when>"
      - "did I sleep (well|okay|ok|enough) <when>"
      - "how was my (sleep|night) <when>"
      - "how much sleep did I (get|have) <when>"
      - "<what_is> my sleep score <when>"
      - "[give me|tell me|read me] my sleep (report|summary)"
    named:
      - "how [well|long|much] (did <name> sleep|has <name> slept) <when>"
      - "did <name> sleep (well|okay|ok|enough) <when>"
      - "how was <whose> (sleep|night) <when>"
      - "how much sleep did <name> (get|have) <when>"
      - "<what_is> <whose> sleep score <when>"
  wake_causes:
    own:
      - "(what|who) woke me [up] <when>"
      - "why did I wake [up] <when>"
      - "did (anything|something) wake me [up] <when>"
      - "how (often|many times) did I wake [up] <when>"
    named:
      - "(what|who) woke [up] <name> [up] <when>"
      - "why did <name> wake [up] <when>"
      - "did (anything|something) wake <name> [up] <when>"
      - "how (often|many times) did <name> wake [up] <when>"
  fell_asleep:
    own:
      - "(when|[at] what time) did I (fall asleep|go to sleep|get to sleep|go to bed) <when>"
      - "how long did (it take me|I take|I need) to (fall asleep|get to sleep) <when>"
    named:
      - "(when|[at] what time) did <name> (fall asleep|go to sleep|get to sleep|go to bed) <when>"
      - "how long did (it take <name>|<name> take) to (fall asleep|get to sleep) <when>"
  woke_up:
    own:
      - "(when|[at] what time) did I (wake [up]|get up|get out of bed) <when>"
    named:
      - "(when|[at] what time) did <name> (wake [up]|get up|get out of bed) <when>"
  stages:
    own:
      - "how much (deep|rem|light) sleep [did I (get|have)|have I had] <when>"
      - "how (long|much) was I in (deep|rem|light) sleep <when>"
      - "(what were|how were) my sleep stages <when>"
    named:
      - "how much (deep|rem|light) sleep (did <name> (get|have)|has <name> had) <when>"
      - "how (long|much) was <name> in (deep|rem|light) sleep <when>"
  coughs:
    own:
      - "[how (much|often|many times)] did I cough [much|a lot] <when>"
      - "(was I|have I been) coughing <when>"
    named:
      - "[how (much|often|many times)] did <name> cough [much|a lot] <when>"
      - "(was <name>|has <name> been) coughing <when>"
  cough_trend:
    own:
      - "is my cough[ing] (<changing>|improving)"
      - "am I coughing (more|less) [than before|than usual]"
      - "<how_is> my cough[ing]"
    named:
      - "is <whose> cough[ing] (<changing>|improving)"
      - "is <name> coughing (more|less) [than before|than usual]"
  snoring:
    own:
      - "[how (much|long)] did I snore [much|a lot] <when>"
      - "(was I|have I been) snoring <when>"
    named:
      - "[how (much|long)] did <name> snore [much|a lot] <when>"
      - "(was <name>|has <name> been) snoring <when>"
  snoring_trend:
    own:
      - "is my snoring (<changing>|improving)"
      - "am I snoring (more|less) [than before|than usual]"
      - "<how_is> my snoring"
    named:
      - "is <whose> snoring (<changing>|improving)"
      - "is <name> snoring (more|less) [than before|than usual]"
  vitals:
    own:
      - "(<what_is>|what were|how was) my [sleeping|average] <rate> (<when>|while I slept|in my sleep)"
      - "how was my breathing <when>"
      - "how fast (did I breathe|was I breathing) <when>"
    named:
      - "(<what_is>|what were|how was) <whose> [sleeping|average] <rate> <when>"
      - "how was <whose> breathing <when>"
  week:
    own:
      - "how (did I sleep|have I slept) (<week>|lately|recently)"
      - "how have I been sleeping [<week>|lately|recently]"
      - "how was my (week|sleep <week>|week of sleep)"
    named:
      - "how (did <name> sleep|has <name> slept) (<week>|lately|recently)"
      - "how has <name> been sleeping [<week>|lately|recently]"
      - "how was <whose> (week|sleep <week>)"
  disturbers:
    own:
      - "what (disturbs|disrupts|is disturbing) my sleep [[the] most]"
      - "what (wakes me [up]|keeps waking me [up]) [[the] most] [often|at night]"
      - "why do I keep waking [up] [at night]"
    named:
      - "what (disturbs|disrupts|is disturbing) <whose> sleep [[the] most]"
      - "what (wakes <name> [up]|keeps waking <name> [up]) [[the] most] [often|at night]"
  who_is_asleep:
    own:
      - "is (someone|somebody|anyone|anybody|everyone|everybody) <asleep>"
      - "(who is|who's) <asleep>"
    named:
      - "is <name> <asleep>"
  pause:
    own:
      - "<please> (pause|stop) <tracking> <please>"
      - "<please> (pause|stop) tracking my sleep <please>"
    named:
      - "<please> (pause|stop) (<tracking> for <name>|tracking <whose> sleep) <please>"
  resume:
    own:
      - "<please> (resume|start|continue|unpause) <tracking> [again] <please>"
      - "<please> (resume|start|continue) tracking my sleep [again] <please>"
    named:
      - "<please> (resume|start|continue) (<tracking> for <name>|tracking <whose> sleep) <please>"
  set_up:
    own:
      - "<please> (set up|setup|calibrate|recalibrate) (<tracking>|[the|my] sleep sensor) <please>"
    named:
      - "<please> (set up|setup|calibrate|recalibrate) <tracking> for <name> <please>"

# The answer to "Who do you mean?". It is listened for only just after that question.
naming:
  - "[I am|I'm|it is|it's|this is|for|I mean] <name>"

grammar:
  decimal_mark: "."
  and: "{first} and {last}"
  or: "{first} or {last}"
  time: "{hour12}:{minute:02} {am_pm}"
  date: "{month} {day}"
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
  stages: ["You had {deep} of deep sleep, {rem} of REM sleep, and {light} of light sleep.", "{name} had {deep} of deep sleep, {rem} of REM sleep, and {light} of light sleep."]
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
  week: ["Over {nights} in the last week, you slept {duration} on average.", "Over {nights} in the last week, {name} slept {duration} on average."]
  week_hours: "Bedtime was around {bedtime}, and waking around {time}."
  no_week: ["I have no nights for you from the last week.", "I have no nights for {name} from the last week."]
  disturber: ["{cause} disturbs you most. It happened {occurrences} while you slept, and you woke {wakings}.", "{cause} disturbs {name} most. It happened {occurrences} while {name} slept, and {name} woke {wakings}."]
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
