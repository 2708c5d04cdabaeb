# How questions are understood, in two steps.
#
# 1. `sentences` decide whether Assist hands a sentence to us at all. Once it has, it cannot
#    take it back, so each needs words that no other command has. They use Assist's syntax:
#    (this|that), [optional], {any words}, and <rule>. <name> is a sleeper's name.
# 2. Regular expressions then find the topic, the night, the time and the period. They see the
#    sentence in lower case without punctuation, and match whole words.
rules:
  I: "(I|<name>)"
  me: "(me|<name>)"
  my: "(my|<name>['s|s])"
  did: "(did|have|has|how'd|why'd|when'd)"
  often: "(usually|normally|typically|generally|mostly|tend to|always|keep)"
  really: "[actually|really|even|only|finally|first|last|manage to|ever]"
  abed: "(fall asleep|fallen asleep|go to sleep|get to sleep|doze off|drift off|nod off|(go|get|come) (to|into|in) bed|turn in|get up|(get out of|leave) [the|my] bed)"
  # What may follow the word "sleep". A sleep timer, mode or playlist is not ours.
  sleep: "sleep [(last|this|on|in|over|like|been|was|is|did|do|does|have|has|get|getting|got|gotten|go|going|score|scores|quality|report|summary|stages|phases|data|stats|statistics|time|duration|efficiency|latency|average|trend|trends|compare|compared|changed|improve|improved|improving|better|worse|good|bad|okay|ok|restful|to|with|for|from|the|a|at|per|each|during|lately|recently|yesterday|tonight|today|most|usually|please|<weekday>|two|three|four|five|six|2|3|4|5|6) [{rest}]]"
  weekday: "(Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday)"
  asking: "(how|how's|what|what's|whats|when|when's|was|were|is|has|did|does|compare|summarize|summarise|tell|give|read|show|describe|report|check)"
  polite: "[please|so|hey|okay|ok|and] [(can|could|would|will) you] [please]"
  night: "(last night|tonight|overnight|yesterday|(in|during) the night|at night|night|nights ago|while <I> (slept|was asleep|was sleeping)|in <my> sleep|on <weekday>)"
  rate: "(heart rate|heartbeat|pulse|breathing rate|respiratory rate|respiration rate|heart and breathing rate[s]|heart rate variability|HRV)"
  pauses: "((breathing|breath) (pause[s]|interruptions|stops)|(pause[s]|gaps|breaks) in [<my>] breathing|apnea[s]|apnoea[s])"
  wakings: "(wakings|awakenings|wake ups|wake-ups|wakeups|bed exits)"
  alarm: "(smart|sleep|gentle|sleep radar) (alarm|wake up|wake-up)"
  anybody: "(someone|somebody|anyone|anybody|everyone|everybody|<name>)"
  now: "[still|already|currently] (asleep|sleeping|awake|in bed|out of bed|up yet|up already) [{rest}]"
  tracking: "[the|my] sleep (tracking|tracker|radar)"

sentences:
  - "[{start}] <did> <I> <really> (sleep|slept|snore|snored|cough|coughed|wake|woken|breathe|stop breathing|lie awake|stay awake|toss and turn|<abed>|been (sleeping|snoring|coughing|waking|awake|asleep|in bed)) [{rest}]"
  - "[{start}] was <I> <really> (asleep|awake|sleeping|snoring|coughing|breathing|woken|restless|in bed|out of bed|up (in|during|last|at)|in (deep|REM|light)) [{rest}]"
  - "[{start}] (<did>|do|does) <I> [<often>] (get|have|had|got|gotten|spend|spent) [{some}] (<sleep>|(REM|asleep|awake|in bed|out of bed|good night|bad night|<pauses>|<wakings>) [{rest}])"
  - "[{start}] how (much|many|long) [{some}] (<sleep>|(REM|<pauses>|<wakings>) [{rest}])"
  - "[{start}] how long {some} to (fall asleep|get to sleep|doze off|drift off) [{rest}]"
  - "[{start}] (how (long|much|well|often)|how many {some}|when|what time) (do|does) <I> [<often>] (sleep|snore|cough|wake|<abed>) [{rest}]"
  - "[{start}] (how|why) (do|does) <I> <often> (sleep|wake|waking) [{rest}]"
  - "<polite> (do|does) <I> [<often>] (snore|cough at night|sleep (well|enough|more|less|better|worse|longer)) [{rest}]"
  - "[{start}] (am I|is <name>) (sleeping|snoring|coughing|waking [up]|getting (enough|more|less) [deep|REM] sleep) [{rest}]"
  - "[{start}] (how|when|why|whether|if|what time|how {some}) <I> (slept|woke|snored|coughed|fell asleep|went to (bed|sleep)|was (awake|asleep)) [{rest}]"
  - "<polite> <asking> [{some}] (<my>|(night|week|month|yesterday|<weekday>)'s) [{kind}] <sleep>"
  - "<polite> <asking> [{some}] <my> [{kind}] (<rate>|<pauses>|<wakings>|bedtime|bed time|wake up time|wake-up time|wake time|waking time|snoring|cough|coughing|breathing) [{rest}]"
  - "<polite> (how was|how's|tell me about|summarize|summarise) <my> (night|last night|week) [{rest}]"
  - "<polite> [<asking> [{some}]] [the|a|<my>|last night's] [weekly|monthly|average|total] sleep (report|summary|score|stats|statistics|stages) [{rest}]"
  - "<polite> [<asking> [{some}]] [the] [number of|any] (<pauses>|<wakings>|average sleep|usual bedtime|average bedtime|(lowest|minimum) <rate>) [{rest}]"
  - "[{start}] (woke|wakes|awoke|disturbed|(is|keeps|kept|been) waking) [up] <me> [{rest}]"
  - "[{start}] (did|does|is|has|was|could) {thing} (wake|waking|woken|disturb|disturbing) <me> [{rest}]"
  - "<polite> (what|did|does|is) [{thing}] (disturb|disturbs|disturbed|disturbing|disrupt|disrupts|disrupted|interrupted|ruins) <my> sleep [{rest}]"
  - "[{start}] (was|were|how (warm|hot|cold|cool|humid|loud|noisy|quiet) did) [{some}] (bedroom|room) [{kind}] <night> [{rest}]"
  - "[{start}] (how (warm|hot|cold|cool|loud|noisy|quiet) (was it|did it get)|was it [too|very] (loud|noisy|quiet)|was [the] noise [level]|was there [any|much] noise) [{some}] <night> [{rest}]"
  - "[{start}] (temperature|noise) [{some}] (while <I> (slept|was asleep|was sleeping)|in [the|my] [bed]room <night>) [{rest}]"
  - "<polite> (is <anybody>|who is|who's|whos) <now>"
  - "<polite> (is the bed (empty|occupied)|anybody in bed|anyone in bed)"
  - "[{start}] <alarm> [{rest}]"
  - "[{start}] wake <me> [up] [{some}] (gently|smartly|(in|during|from) light sleep) [{rest}]"
  - "<polite> (pause|stop|resume|start|continue|unpause) (<tracking>|tracking <my> sleep) [again] [for <name>] [please]"
  - "<polite> (set up|setup|calibrate|recalibrate) (<tracking>|[the|my] sleep sensor) [for <name>] [please]"

# The answer to "Who do you mean?". It is listened for only just after that question.
naming:
  - "[I am|I'm|it is|it's|this is|for|I mean] <name>"

# Dropped first, since they say nothing, or hold a word that would mislead.
fillers: "please|right now|(can|could|would|will) you|(tell|give|show|read) me|do you know|i('d| would) like to know|i wonder|let me know"
first_person: "i|me|my|i'm|i've"
# These stand in for a sleeper's name.
me: me
my: my
# A name after this counts even beside "my".
for: for

# A sentence that suspects one thing of waking the sleeper.
suspect:
  - "(?:because of|due to|woken (?:up )?by|wake (?:up )?from) (?P<thing>.+)"
  - "(?:was|is) it (?P<thing>.+?) (?:that|who|which)(?: is|'s)? (?:woke|wakes|keeps waking|waking|disturb\\w*)"
  - "(?<!what )(?<!why )(?:did|does|is|has|was|could|if|whether) (?!i |it |any\\w+ |some\\w+ )(?P<thing>.+?) (?:keep |been |have )?(?:wake|waking|woke|woken|disturb\\w*) (?:me|my)"
prepositions: "on|at|around"
articles: "the|my|our|a|an|that"

# The first that matches names a topic, or a figure of one.
topics:
  - cancel_alarm: "(cancel|delete|remove|clear|disable|stop|skip|off|no|don't).* (alarm|wake.up)|alarm.* off"
  - alarm: "^(so |and )?(when|what|is|did|do|have|check)('?s)? .*(alarm|smart wake.up)"
  - set_alarm: "alarm|(smart|gentle) wake.up|wake .*(gently|smartly|light sleep)(?<!did i wake)"
  - pause: "(pause|stop) .*(tracking|tracker|radar)"
  - resume: "(resume|start|continue|unpause) .*(tracking|tracker|radar)"
  - set_up: "set ?up .*sleep|(re)?calibrate"
  - room_temperature: "warm|hot|cold|cool|temperature|humid"
  - snoring: "snor\\w+"
  - coughs: "cough\\w*"
  - room_noise: "loud|nois[ey]|quiet"
  - breathing_pauses: "pauses?|stop breathing|apno?eas?|(gaps|breaks) in|breath\\w* (interruptions|stops)"
  - variability: "variability|hrv"
  - lowest_heart_rate: "(low|lowest|minimum|min|slowest|resting) .*(heart\\w*|pulse)|(heart\\w*|pulse).* (lowest|drop)"
  - vitals: "heart and breathing"
  - heart_rate: "heart\\w*|pulse"
  - breathing_rate: "breath\\w*|respirat\\w+"
  - deep_sleep: "deep"
  - rem_sleep: "rem"
  - light_sleep: "light sleep"
  - stages: "stages|phases"
  - who_is_in_bed: "^(so |and )?((is|who is|who'?s) (?!my ).*bed|any\\w+ in bed)"
  - who_is_asleep: "^(so |and )?(is|who is|who'?s) (?!my ).*(asleep|sleeping|awake|up)( now| yet| already| at the moment)?$"
  - latency: "(how (long|fast|quickly)|take|took).* (fall asleep|to sleep|doze off|drift off)|latency"
  - sleep_onset: "f[ae]ll(en)? asleep|(go|get|went) to sleep|(doze|drift|nod) off"
  - bedtime: "bed ?time|(go|get|went|come) (to|into|in) bed|turn in"
  - rise_time: "(when|what time)('d)? .*(get up|out of bed|leave (the |my )?bed)"
  - wake_time: "(when|what time)('d)? .*(wake|woke)(?! me)(?!.* (in|during) the night)|wak(e|ing).?(up )?time"
  - time_out_of_bed: "how (long|much).* (out of bed|was \\S+ up)"
  - exits: "get up|out of bed|leave (the |my )?bed|exits|was \\S+ up"
  - time_awake: "how (long|much|many (hours|minutes)).* awake|(lie|stay) awake"
  - wakings: "(how (many|often)|number of).* (wak\\w+|awake\\w*|woke\\w*)"
  - disturbers: "disturbs|disrupts|disturbing|ruins|wakes|(keeps?|is|been) waking me|keeps? waking|why do(es)? .*wak\\w+"
  - wake_causes: "why('d)?|(woke|awoke|wake|waking)( up)? me|disturb(ed)?|disrupt(ed)?|interrupted|(when|what time) .*wake"
  - wakings: "wak(e|ing|ings|eups)|awake\\w*|woke\\w*|sleep through|restless|toss"
  - score: "scores?|quality"
  - efficiency: "efficiency"
  - time_in_bed: "in bed"
  - total_sleep: "how (long|much|many)|total|duration|sleep time"

# The main sleep is meant, even during a later one.
last_night: "last night('s)?|yesterday"
one_sleep: "tonight|today|this morning|so far|while i slept"
comparing: "compar\\w+|than|versus|vs|better|worse|improv\\w+|changed|more|less|longer|trends?"
how_is: "how(?:'s| is| was) (my|me)"
habit: "averages?|usual(ly)?|normal(ly)?|typical(ly)?|generally|mostly|tend to|(per|a|each|every) night|(do|does) (i|me)|am i|^is .* waking me|^does"

# From here on, numbers are digits. The first pattern that matches counts.
weekdays: [monday, tuesday, wednesday, thursday, friday, saturday, sunday]
months: [january|jan, february|feb, march, april|apr, may, june, july, august|aug, september|sept?, october|oct, november|nov, december|dec]

# A night is named by the day on which it ended. `evening` marks the day on which it began.
nights:
  - "(?P<month>MONTH) (?:the )?(?P<day>\\d\\d?)(?:st|nd|rd|th)?(?:,? (?P<year>\\d{4}))?"
  - "(?P<day>\\d\\d?)(?:st|nd|rd|th)? (?:of )?(?P<month>MONTH)(?: (?P<year>\\d{4}))?"
  - "on the (?P<day>\\d\\d?)(?:st|nd|rd|th)?"
  - "(?P<nights>\\d+) (?:nights?|days?) (?:ago|back)"
  - "(?P<two_nights>night before last|day before yesterday)"
  - "(?P<weeks>\\d+|a) weeks? ago"
  - "from WEEKDAY to (?P<weekday>WEEKDAY)"
  - "(?P<last>last )?(?P<weekday>WEEKDAY)(?:'s)?(?P<evening> night| evening)?"
  - "(?P<tomorrow>tomorrow)"

periods:
  - days: "(?:last|past) (?P<count>\\d+) (?:days|nights)"
  - weeks: "(?:last|past) (?P<count>\\d+) weeks"
  - months: "(?:last|past) (?P<count>\\d+) months"
  - weeks: "(?:the last|past|this|my|me) week(?:'s)?|been sleeping(?!.* (?:week|month|days|weeks|months))|weekly|lately|recently"
  - last_week: "(?:last|previous) week(?:'s)?|week before"
  - months: "(?:the last|past) month|monthly"
  - this_month: "this month(?:'s)?"
  - last_month: "(?:last|previous) month(?:'s)?|month before"
  - month: "(?:in|for|during|to|with|and|than) (?P<month>MONTH)(?! (?:the )?\\d)"

# `before` and `minute` count from the hour; so do the fixed `minutes`.
times:
  - {match: "in (?P<in_hours>\\d+) hours?(?: and (?P<in_minutes>\\d+) minutes)?"}
  - {match: "in (?P<in_minutes>\\d+) minutes"}
  - {match: "half (?:past )?(?P<hour>\\d\\d?)", minutes: 30}
  - {match: "quarter (?:past|after) (?P<hour>\\d\\d?)", minutes: 15}
  - {match: "quarter (?:to|before) (?P<hour>\\d\\d?)", minutes: -15}
  - {match: "(?P<hour>\\d\\d?)[:.](?P<minute>\\d\\d)(?:[ap]m)?"}
  - {match: "(?P<minute>\\d\\d?) (?:minutes )?(?:past|after) (?P<hour>\\d\\d?)"}
  - {match: "(?P<before>5|10|20|25) (?:minutes )?(?:to|before) (?P<hour>\\d\\d?)"}
  - {match: "(?:at|around|about|by|for|to|before|until|till|near|after) (?P<hour>\\d\\d?)(?: ?(?:oh? )?(?P<minute>\\d\\d|(?<= )\\d))?(?:[ap]m|ish)?"}
  - {match: "(?P<hour>\\d\\d?) ?(?:[ap]\\.?m|o'clock)"}
  - {match: "midnight"}
  - {match: "noon|midday", minutes: 720}
morning: "\\d* ?a\\.?m|in the morning"
afternoon: "\\d* ?p\\.?m|in the (afternoon|evening)"
