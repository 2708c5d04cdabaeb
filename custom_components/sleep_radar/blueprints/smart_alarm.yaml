blueprint:
  name: "Sleep Radar: smart alarm"
  description: >-
    Wakes a sleeper in light sleep shortly before the chosen time, and at that time at the latest.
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
    deadline:
      name: Wake by
      default: "07:00:00"
      selector:
        time:
    window:
      name: At most this much earlier
      default: 30
      selector:
        number:
          min: 0
          max: 180
          unit_of_measurement: min
    days:
      name: Days
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }
    wake_actions:
      name: Actions
      description: For example, play music or open the blinds.
      selector:
        action:

variables:
  sleep_event: !input sleep_event
  deadline: !input deadline
  window: !input window
  days: !input days

mode: parallel

triggers:
  - trigger: event.received
    target:
      entity_id: !input sleep_event
    options:
      event_type: smart_alarm
    id: ring
  # Setting the same alarm again changes nothing, so no single missed moment loses it.
  - trigger: time_pattern
    minutes: /15

actions:
  - if:
      - condition: trigger
        id: ring
    then: !input wake_actions
    else:
      - variables:
          due: >-
            {% set today = today_at(deadline) %}
            {{ (today if today > now() else today + timedelta(days=1)).isoformat() }}
      # Inside the window it may have rung already, and must not be set again.
      - condition: >-
          {{ ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'][as_datetime(due).weekday()] in days
             and as_timestamp(due) - as_timestamp(now()) > window * 60 }}
      - action: sleep_radar.set_smart_alarm
        data:
          device_id: "{{ device_id(sleep_event) }}"
          time: "{{ due }}"
          window_minutes: "{{ window }}"
