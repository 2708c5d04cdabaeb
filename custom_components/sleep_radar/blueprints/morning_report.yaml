blueprint:
  name: "Sleep Radar: morning report"
  description: >-
    Sends or speaks last night's sleep, and what disturbed it, once the report is ready.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    sleep_event:
      name: Sleeper
      description: The sleeper's Sleep event entity.
      selector:
        entity:
          filter:
            integration: sleep_radar
            domain: event
    notify:
      name: Notify
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: notify
    speakers:
      name: Speakers
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: media_player
    voice:
      name: Voice
      description: Needed for the speakers.
      default: ""
      selector:
        entity:
          filter:
            domain: tts
    message:
      name: Message
      description: >-
        Can use `name`, `hours`, `minutes` and the whole `night`.
        `likely` names what probably woke them, `possible` what only came just before a
        waking, and `causes` both.
      default: >-
        {{ name }} slept {{ hours }} hours and {{ minutes }} minutes
        {%- if night.score is not none %}, for a score of {{ night.score }}{% endif %}.
        {%- if likely %} Woken by: {{ likely | join(', ') }}.{% endif %}
        {%- if possible %} Just before waking: {{ possible | join(', ') }}.{% endif %}
      selector:
        template:

variables:
  notify: !input notify
  speakers: !input speakers
  voice: !input voice

triggers:
  - trigger: event.received
    target:
      entity_id: !input sleep_event
    options:
      event_type: report_ready

actions:
  - action: sleep_radar.get_report
    data:
      device_id: "{{ device_id(trigger.entity_id) }}"
    response_variable: report
  - variables:
      name: "{{ report.sleeper }}"
      night: "{{ report.night }}"
      hours: "{{ (night.total_sleep_s / 60) | round | int // 60 }}"
      minutes: "{{ (night.total_sleep_s / 60) | round | int % 60 }}"
      firsts: >-
        {% set found = namespace(causes=[]) %}
        {% for waking in night.wakings if waking.causes and not waking.last %}
        {% set cause = waking.causes[0] %}
        {% set found.causes = found.causes + [[cause.name or cause.kind, cause.certainty]] %}
        {% endfor %}
        {{ found.causes }}
      causes: "{{ firsts | map('first') | unique | list }}"
      likely: "{{ firsts | selectattr(1, 'eq', 'likely') | map('first') | unique | list }}"
      possible: "{{ causes | reject('in', likely) | list }}"
      message: !input message
  - if: "{{ notify | count > 0 }}"
    then:
      - action: notify.send_message
        continue_on_error: true
        target:
          entity_id: "{{ notify }}"
        data:
          message: "{{ message }}"
  - if: "{{ speakers | count > 0 and voice | count > 0 }}"
    then:
      - action: tts.speak
        target:
          entity_id: "{{ voice }}"
        data:
          media_player_entity_id: "{{ speakers }}"
          message: "{{ message }}"
