# en/questions.yaml explains the parts of this file.
rules:
  ich: "(ich|<name>)"
  mich: "(mich|<name>)"
  mein: "(mein[e|en|em|er]|<name>[s|'s])"
  habe: "(habe|hab|hat|bin|ist|war|hatte|lag|liege|musste|wurde|konnte)"
  getan: "(geschlafen|durchgeschlafen|geschnarcht|gehustet|husten|geatmet|aufgewacht|eingeschlafen|einschlafen|aufgestanden|aufstehen|geweckt|aufgeweckt|wach|(ins|zu|im|aus dem|das) Bett|schlafen gegangen|<schlaf>|<pausen>|gute Nacht)"
  schlaf: "(Schlaf|Tiefschlaf|Leichtschlaf|REM Schlaf|REM-Schlaf|Traumschlaf|Schlafphasen|Schlafwert|Schlafscore|Schlaf-Score|Schlaf Score|Schlafqualität|Schlafdauer|Schlafzeit|Schlafeffizienz|Schlafwoche|Schlafdaten|Schlafstatistik|Schlafenszeit|Einschlafzeit|Aufwachzeit|Aufstehzeit|Wachphasen)"
  pausen: "(Atempause[n]|Atemaussetzer|Atemstillstände|Aussetzer beim Atmen|Apnoe[n])"
  wert: "(Puls|Ruhepuls|Herzfrequenz|Herzschlag|Atemfrequenz|Atmung|Herz- und Atemfrequenz|Herzfrequenzvariabilität|HRV|Husten|Schnarchen)"
  frage: "(wie|was|wann|war|waren|ist|wird|hat|vergleich[e]|gib|sag[e]|lies|zeig[e]|nenn[e]|erzähl[e]|fass[e])"
  bitte: "[bitte|und|also|hey|okay] [(kannst|könntest) du] [mir] [bitte]"
  wochentag: "(Montag|Dienstag|Mittwoch|Donnerstag|Freitag|Samstag|Sonntag)"
  nacht: "(Nacht|nachts|<wochentag>[nacht]|geschlafen|schlief)"
  wecker: "((smart[e|en|er|em]|intelligent[e|en|er|em]|sanft[e|en|er|em]) Wecker|Schlafphasenwecker|Schlafwecker|Smart-Wecker|Smartwecker)"
  jetzt: "[noch|schon|gerade|jetzt] [noch|schon|gerade]"
  tracking: "[die|das|den|meine|mein] (Schlafaufzeichnung|Schlaferfassung|Schlaftracking|Schlafsensor|Sleep Radar)"

sentences:
  - "[{start}] <habe> <ich> [{some}] <getan> [{rest}]"
  - "[{start}] (wie|wann|warum|wieso|ob|um) [{some}] <ich> [{kind}] (geschlafen|geschnarcht|gehustet|aufgewacht|eingeschlafen|aufgestanden|wach|ins Bett gegangen) (habe|hab|hat|bin|ist|war)"
  - "[{start}] (wie (viel[e]|lange|oft)|wieviel[e]) [{some}] (<schlaf>|<pausen>) [{rest}]"
  - "[{start}] wie (lange|schnell) {some} Einschlafen [{rest}]"
  - "[{start}] (wie (viel[e]|lange|gut|oft)|wieviel|wann|Uhr|Stunden) (schlafe|schlaf|schläft|wache|wach|wacht|schnarche|huste) <ich> [{rest}]"
  - "[{start}] (wann|Uhr|wie oft) (gehe|geh|geht|stehe|steh|steht) <ich> [{some}] (Bett|schlafen|auf)"
  - "<bitte> (warum|wieso|weshalb) (wache|wach|wacht|werde) <ich> [{some}] (auf|wach)"
  - "<bitte> wie (schlafe|schlaf|schläft) <ich> (so|in letzter Zeit|im Schnitt|im Durchschnitt|normalerweise|zurzeit|diese Woche|diesen Monat)"
  - "<bitte> (schlafe|schlaf|schläft|schnarche|schnarcht|huste|hustet) <ich> [{rest}]"
  - "<bitte> <frage> [{some}] <mein> [{kind}] (<schlaf>|<wert>|<pausen>) [{rest}]"
  - "<bitte> <frage> [{some}] (der|die|das|den) [{kind}] (<schlaf>|<wert>|Nacht|Woche) von <name> [{rest}]"
  - "<bitte> wie war <mein> [letzte] (Nacht|Woche) [{rest}]"
  - "<bitte> [<frage> [{some}]] [den|der|die|<mein>] (Schlafbericht|Schlafreport|Schlafzusammenfassung|Schlafanalyse|Schlafwert|Schlafstatistik) [{rest}]"
  - "<bitte> (gab es|Anzahl [der]) [{some}] (<pausen>|Wachphasen) [{rest}]"
  - "[{start}] (hat|haben|war|ob|was|wer) [{some}] <mich> [{kind}] (geweckt|aufgeweckt|wach gemacht|im Schlaf gestört) [{rest}]"
  - "<bitte> [was|wer] (weckt|weckte) [{some}] <mich> [{rest}]"
  - "<bitte> [was] (stört|hat) [{some}] (<mein> Schlaf|den Schlaf von <name>) [{rest}]"
  - "[{start}] wie (warm|heiß|kalt|kühl|laut|leise|ruhig) (war|wurde) [{some}] <nacht> [{rest}]"
  - "<bitte> war (es|das Schlafzimmer) [{some}] <nacht> [{kind}] (warm|heiß|kalt|laut|leise|ruhig) [{rest}]"
  - "<bitte> (wie|was|welche) [{some}] (Raumtemperatur|Zimmertemperatur|Temperatur|Lautstärke|Geräuschpegel|Lärm) [{kind}] (letzte Nacht|während <ich> (geschlafen|schlief)|nachts im Schlafzimmer|heute Nacht im Schlafzimmer) [{rest}]"
  - "<bitte> (schläft <jetzt> (jemand|wer)|wer schläft|schlafen <jetzt> alle) <jetzt>"
  - "<bitte> ((ist|liegt) <jetzt> (jemand|wer|<name>)|wer (ist|liegt)|(sind|liegen) alle) <jetzt> (im Bett|wach)"
  - "[{start}] <wecker> [{rest}]"
  - "[{start}] (weck|wecke) <mich> [{some}] (sanft|smart|im Leichtschlaf|im leichten Schlaf) [{rest}]"
  - "<bitte> (pausiere|stoppe|unterbrich|starte|setze|richte|kalibriere) [bitte] <tracking> [für <name>] [wieder|fort|ein]"
  - "<tracking> [bitte] (pausieren|stoppen|anhalten|fortsetzen|[wieder] starten|einrichten|kalibrieren)"

naming:
  - "[ich bin|hier ist|für|ich meine] <name>"

fillers: "bitte|(kannst|könntest) du( mir)?( sagen)?|(sag|sage|gib|zeig|zeige|lies|nenn|nenne) mir|weißt du|eigentlich|denn|mal"
first_person: "ich|mich|mein(e[nmr]?)?"
me: mich
my: mein
for: für

suspect:
  - "(?:wegen|durch|vom|von) (?P<thing>.+?) (?:aufgewacht|wach|geweckt)"
  - "war (?:es|das) (?P<thing>.+?) (?:der|die|das) mich"
  - "(?<!was )(?<!wer )(?:hat|haben|ob) (?!mich |etwas |irgend|jemand )(?P<thing>.+?) mich"
  - "(?<!was )(?<!wer )(?:hat|haben|ob) mich (?!.*(?:etwas|irgendwas|jemand) )(?P<thing>.+?) (?:auf)?geweckt"
  - "(?<!was )(?<!wer )weckt mich (?P<thing>.+)"
  - "(?<!was )(?<!wer )(?:weckt|stört) (?!mich |meinen )(?P<thing>.+?) (?:mich|meinen schlaf)"
prepositions: "am|um|gegen"
articles: "der|die|das|dem|den|des|mein(e[nmr]?)?|unser(e[nmr]?)?|eine?|auf|nachts|heute nacht"

topics:
  - cancel_alarm: "(lösch|entfern|deaktivier|stopp|kein)\\w* .*(\\S*wecker)|(\\S*wecker).* (aus|ab|ausschalten|ausmachen|löschen|abstellen|abbrechen|deaktivieren)"
  - alarm: "^(und )?(wann|ist|habe?|(auf|für) wann|(auf|um) (wie ?viel|welche)|wie).* (\\S*wecker)"
  - set_alarm: "\\S*wecker|wecke? mich"
  - pause: "(pausiere|stoppe|unterbrich|pausieren|stoppen|anhalten)"
  - set_up: "richte|einrichten|kalibrieren?"
  - resume: "starte|setze|fortsetzen|starten"
  - room_temperature: "warm|heiß|kalt|kühl|\\w*temperatur"
  - snoring: "\\w*schnarch\\w*"
  - coughs: "\\w*hust\\w*"
  - room_noise: "laut|leise|lautstärke|geräuschpegel|lärm|ruhig(?! geschlafen)"
  - breathing_pauses: "atempausen?|\\w*aussetzer|atemstillstände|apnoen?"
  - variability: "\\w*variabilität|hrv"
  - lowest_heart_rate: "(niedrig|tief|minimal|langsamst)\\w* .*(puls|herz\\w+)|ruhepuls"
  - vitals: "herz und atemfrequenz"
  - heart_rate: "puls|herz\\w+"
  - breathing_rate: "atmung|atemfrequenz|geatmet"
  - deep_sleep: "tiefschlaf|tief geschlafen"
  - rem_sleep: "rem|traumschlaf"
  - light_sleep: "leichtschlaf"
  - stages: "schlafphasen"
  - who_is_in_bed: "^(und )?(wer )?(ist|liegt|sind|liegen) .*im bett$"
  - who_is_asleep: "^(und )?((wer )?(ist|liegt|sind|liegen) .*wach|(wer )?(schläft|schlafen)( (mich|jemand|wer|alle|noch|schon|gerade|jetzt))*)$"
  - latency: "wie (lange|schnell) .*(einschlafen|eingeschlafen|ein$)"
  - sleep_onset: "eingeschlafen|einschlafzeit|schl(afe?|äft) .*ein$"
  - bedtime: "(ins|zu) bett|schlafen gegangen|schlafenszeit|geh[et]? .*schlafen"
  - rise_time: "(wann|viel uhr|wieviel uhr) .*(aufgestanden|steh[et]? .*auf|aus dem bett)|aufstehzeit"
  - wake_time: "(wann|viel uhr|wieviel uhr) .*(aufgewacht|wach[et]?)|aufwachzeit"
  - time_out_of_bed: "wie lange .*(nicht im|aus dem) bett"
  - exits: "aufgestanden|aufstehen|aus dem bett|bett verlassen|steh[et]? .*auf"
  - time_awake: "wie (lange|viel zeit|viele minuten) .*wach"
  - wakings: "(wie (oft|viele|häufig)|anzahl) .*(\\w*wach\\w*|\\w*geweckt)"
  - disturbers: "stört|weckt|(warum|wieso|weshalb) (wach[et]?|werde)"
  - wake_causes: "warum|wieso|weshalb|wodurch|wovon|(auf)?geweckt|weckte|gestört|wach gemacht"
  - wakings: "aufgewacht|wach|wachphasen|durchgeschlafen"
  - score: "schlafwert|\\S*score|schlafqualität"
  - efficiency: "schlafeffizienz"
  - time_in_bed: "im bett"
  - total_sleep: "wie ?(lange|viele?)|schlafdauer|schlafzeit"

last_night: "(letzte|vergangene)n? nacht|gestern"
one_sleep: "heute|bisher"
comparing: "vergleich\\w*|verglichen|als|besser|schlechter|schlimmer|mehr|weniger|länger|verbessert|verändert"
how_is: "wie ist"
habit: "(durch)?schnitt\\w*|normalerweise|gewöhnlich|meistens|meist|üblich\\w*|in der regel|pro nacht|(schlafe?|wache|gehe?|stehe?|schnarche|huste) ich|schläft|weckt|stört"

weekdays: [montag, dienstag, mittwoch, donnerstag, freitag, samstag|sonnabend, sonntag]
months: [januar, februar, märz, april, mai, juni, juli, august, september, oktober, november, dezember]

nights:
  - "(?P<day>\\d\\d?) (?P<month>MONTH)(?: (?P<year>\\d{4}))?"
  - "(?:am|vom) (?P<day>\\d\\d?)(?:\\.(?P<month>\\d\\d?)(?:\\.(?P<year>\\d{4}))?)?"
  - "vor (?P<nights>\\d+) (?:tag|tagen|nacht|nächten)"
  - "(?P<two_nights>vorletzten? nacht|vorgestern)"
  - "vor (?P<weeks>\\d+) wochen?"
  - "(?:auf|zum) (?P<weekday>WEEKDAY)"
  - "(?P<last>(?:letzte|vergangene)n? )?(?P<weekday>WEEKDAY)(?P<evening> ?nacht| ?abend)?"
  - "(?<!heute )(?P<tomorrow>morgen)"

periods:
  - days: "(?:letzten|vergangenen) (?P<count>\\d+) (?:tagen?|nächten?)"
  - weeks: "(?:letzten|vergangenen) (?P<count>\\d+) wochen"
  - months: "(?:letzten|vergangenen) (?P<count>\\d+) monaten?"
  - weeks: "(?:dieser?|meine?|mich) woche|schlafwoche|die woche von|in letzter zeit|zurzeit"
  - last_week: "(?:letzte|vergangene|vorige)[nr]? woche|vorwoche"
  - this_month: "diese[nmrs] monats?"
  - last_month: "(?:letzte|vergangene|vorige)[nmr]? monats?|vormonat"
  - month: "(?:im|mit|und|zum|für) (?P<month>MONTH)"

times:
  - {match: "in (?P<in_hours>\\d+) stunden?(?: und (?P<in_minutes>\\d+) minuten)?"}
  - {match: "in (?P<in_minutes>\\d+) minuten"}
  - {match: "halb (?P<hour>\\d\\d?)", minutes: -30}
  - {match: "viertel nach (?P<hour>\\d\\d?)", minutes: 15}
  - {match: "(?:viertel vor|dreiviertel|3 viertel) (?P<hour>\\d\\d?)", minutes: -15}
  - {match: "(?P<hour>\\d\\d?)[:.](?P<minute>\\d\\d)"}
  - {match: "(?P<minute>\\d\\d?) (?:minuten )?nach (?P<hour>\\d\\d?)"}
  - {match: "(?P<before>\\d\\d?) (?:minuten )?vor (?P<hour>\\d\\d?)"}
  - {match: "(?P<hour>\\d\\d?) uhr(?: (?P<minute>\\d\\d?))?"}
  - {match: "(?:um|gegen|auf|bis|für|vor|spätestens) (?P<hour>\\d\\d?)(?: (?P<minute>\\d\\d))?"}
  - {match: "mitternacht"}
morning: "morgens|früh"
afternoon: "nachmittags?|abends"
